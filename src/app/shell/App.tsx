import { FolderOpen, Moon, Sun } from 'lucide-react';
import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { LabActions, LabScreen } from '../lab/LabScreen.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/controls.tsx';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { useRoute } from '../ui/route.ts';
import { chooseTheme, useTheme } from '../ui/theme.ts';
import { Toasts } from '../ui/Toasts.tsx';
import { chooseFiles } from '../ui/transfer.ts';
import { DropTarget } from './DropTarget.tsx';
import { openIfc } from './open-ifc.ts';

const Embed = lazy(() => import('./Embed.tsx'));
const InspectorScreen = lazy(() => import('../inspector/InspectorScreen.tsx'));
const LessonsScreen = lazy(async () => {
  const module = await import('../lessons/LessonsScreen.tsx');
  await module.figuresLoaded;
  return { default: module.LessonsScreen };
});
const TestCardScreen = lazy(() => import('../lessons/test-card/TestCardScreen.tsx'));

const chooseIfc = (): void => chooseFiles(openIfc);
const Lab = (): ReactNode => <LabScreen onOpen={chooseIfc} />;

const SCREENS = [
  { id: 'lab', title: 'Lab', Screen: Lab },
  { id: 'lessons', title: 'Lessons', Screen: LessonsScreen },
  { id: 'inspector', title: 'Inspector', Screen: InspectorScreen },
  { id: 'test-card', title: 'Test card', Screen: TestCardScreen },
] as const;

function Header({ screen }: { screen: string }): ReactNode {
  const isDark = useTheme() === 'dark';
  return (
    <header className="header">
      <span className="brand">
        <img src="icon.svg" alt="" width={26} height={26} />
        <span>IFC Transform Lab</span>
      </span>
      <nav aria-label="Screens">
        {SCREENS.map(({ id, title }) => (
          <a key={id} href={`#/${id}`} aria-current={id === screen ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <div className="header-actions">
        {screen === 'lab' && <LabActions />}
        <Button icon={FolderOpen} className="compact" onClick={chooseIfc}>
          <span>Open IFC…</span>
        </Button>
        <IconButton
          icon={isDark ? Sun : Moon}
          label={isDark ? 'Use the light theme' : 'Use the dark theme'}
          onClick={() => chooseTheme(isDark ? 'light' : 'dark')}
        />
      </div>
    </header>
  );
}

function failure(message: string, retry: () => void): ReactNode {
  return (
    <main className="welcome">
      <h1>This could not be shown</h1>
      <Notice tone="error">{message}</Notice>
      <div className="actions">
        <Button onClick={retry}>Try again</Button>
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </div>
    </main>
  );
}

export function App(): ReactNode {
  const first = useRoute(({ path }) => path[0]);
  const { id, title, Screen } = SCREENS.find((screen) => screen.id === first) ?? SCREENS[0];
  const isEmbedded = first === 'embed';
  useEffect(
    () => void (document.title = `${isEmbedded ? 'Figure' : title} · IFC Transform Lab`),
    [isEmbedded, title],
  );
  return (
    <>
      {!isEmbedded && <Header screen={id} />}
      <ErrorBoundary key={first ?? id} fallback={failure}>
        <Suspense fallback={<main className="empty">Loading…</main>}>
          {isEmbedded ? <Embed /> : <Screen />}
        </Suspense>
      </ErrorBoundary>
      {!isEmbedded && <DropTarget />}
      <Toasts />
    </>
  );
}
