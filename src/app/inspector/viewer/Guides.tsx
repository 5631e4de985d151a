import { memo, useMemo, type ReactNode } from 'react';
import { Vector3 } from 'three';
import { Marker } from '../../scene/marks.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { usePalette } from '../../ui/theme.ts';
import type { Guide } from '../../document/guides.ts';

const MAX_LABELS = 60;

export const GuideLines = memo(function GuideLines({ guides }: { guides: readonly Guide[] }): ReactNode {
  const palette = usePalette();
  const [others, used] = useMemo(
    () =>
      [false, true].map((wanted) =>
        guides.flatMap(({ lines }) =>
          lines
            .filter((line) => line.used === wanted)
            .map(({ points }) => points.map((point) => new Vector3(...point))),
        ),
      ),
    [guides],
  );
  return (
    <>
      <Polylines lines={others!} colour={palette.muted} width={1} />
      <Polylines lines={used!} colour={palette.target} width={2.5} layer={1} />
    </>
  );
});

export const GuideMarks = memo(function GuideMarks({ guides }: { guides: readonly Guide[] }): ReactNode {
  return guides.map(({ lines, mark }, index) => (
    <g key={index}>
      {lines
        .slice(0, MAX_LABELS)
        .map(
          ({ label, points, used }, at) =>
            points[0] && (
              <Marker
                key={at}
                at={new Vector3(...points[0])}
                glyph="none"
                term={used ? 'target' : 'ghost'}
                label={label}
              />
            ),
        )}
      <Marker at={new Vector3(...mark.at)} glyph="ring" term="target" label={mark.label} />
    </g>
  ));
});
