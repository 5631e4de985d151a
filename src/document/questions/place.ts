import type { Document } from '../document.ts';
import { whereaboutsOf, type Whereabouts } from '../whereabouts.ts';

export const whereabouts = ({ context }: Document): Whereabouts => whereaboutsOf(context);
