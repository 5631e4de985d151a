import { createRoot } from 'react-dom/client';
import { followLabLink } from '../lab/LabScreen.tsx';
import { watchGestures } from '../ui/gesture.ts';
import { useRoute, watchRoute } from '../ui/route.ts';
import { watchTerms } from '../ui/terms.ts';
import { watchTheme } from '../ui/theme.ts';
import { dismissToast } from '../ui/Toasts.tsx';
import { App } from './App.tsx';
import { startHosting } from './hosting.ts';
import { UpdateOffer } from './UpdateOffer.tsx';
import './styles.css';

watchTheme();
// Before the route's own listener, which may have a message of its own to show.
window.addEventListener('hashchange', dismissToast);
watchRoute();
watchGestures();
watchTerms();
followLabLink(useRoute.getState());
useRoute.subscribe(followLabLink);
startHosting();
createRoot(document.getElementById('root')!).render(
  <>
    <App />
    <UpdateOffer />
  </>,
);
