import { Hand } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatExact } from '../../core/text/working.ts';

/** That of a small scale is tiny, and must not be shown as zero. */
export const formatDeterminant = (value: number): string =>
  formatExact(Math.abs(value) < 1e-6 ? Number(value.toPrecision(4)) : value, 3);

export const MirrorBadge = memo(function MirrorBadge({ determinant }: { determinant: number }): ReactNode {
  const mirrored = determinant < 0;
  return (
    <span
      className={mirrored ? 'badge badge-mirrored' : determinant === 0 ? 'badge badge-warning' : 'badge'}
      data-term="mirror"
      title="det is the determinant: the volume of the unit cube afterwards, or in 2D the area of the unit square. A minus sign means a mirror."
    >
      <Hand size={13} aria-hidden className={mirrored ? undefined : 'flipped'} />
      {mirrored ? 'Mirrored' : determinant === 0 ? 'Flattened' : 'Right-handed'}: det ={' '}
      {formatDeterminant(determinant)}
    </span>
  );
});
