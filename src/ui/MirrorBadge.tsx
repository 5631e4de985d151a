import { Hand } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatNumber } from '../text/wording.ts';

export const MirrorBadge = memo(function MirrorBadge({ determinant }: { determinant: number }): ReactNode {
  const mirrored = determinant < 0;
  return (
    <span
      className={mirrored ? 'badge badge-mirrored' : determinant === 0 ? 'badge badge-warning' : 'badge'}
      data-term="mirror"
    >
      <Hand size={13} aria-hidden className={mirrored ? undefined : 'flipped'} />
      {mirrored ? 'Mirrored' : determinant === 0 ? 'Flattened' : 'Right-handed'}: det ={' '}
      {formatNumber(determinant)}
    </span>
  );
});
