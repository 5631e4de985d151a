import { frameAt } from '../../../geometry/curves/stations.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { linearAxesOf, stationOf, turnBetween, type LinearAxes } from '../../../placement/linear.ts';
import { Reference } from '../../../step/values.ts';
import { formatDegrees } from '../../../text/wording.ts';
import type { Fix, Rule } from '../../rule.ts';

const MESSAGES = {
  parent: (angle: string): string =>
    `Axis and RefDirection are written in the parent’s frame, not the curve’s. CartesianPosition shows it, so they are read that way here. The standard makes them relative to the curve, and a viewer that follows it turns the element by a further ${angle}.`,
  curve: (angle: string): string =>
    `Axis and RefDirection are relative to the curve, but some tools read them otherwise. CartesianPosition agrees with the standard here. A viewer that takes them in the parent’s frame turns the element by ${angle}.`,
  open: (angle: string): string =>
    `Axis and RefDirection can be read two ways, ${angle} apart. The standard makes them relative to the curve, but some exporters write them in the parent’s frame, and no CartesianPosition says which was meant. Unless you choose otherwise, they are read as the standard says.`,
};

/** Axes that only repeat the curve's own can be left out, which every reader takes alike. */
function fixesFor(model: Model, id: number, { frames, stated }: LinearAxes): Fix[] {
  const linear = model.get(id);
  if (turnBetween(frames[stated ?? 'curve'], frameAt(stationOf(linear).onCurve)) > 1e-5) return [];
  const axesId = linear.reference('RelativePlacement');
  return [
    {
      label: 'Omit Axis and RefDirection, so that the element follows the curve',
      recommended: stated !== null,
      apply(editor) {
        const own = editor.set(axesId, { Axis: null, RefDirection: null }, editor.isShared(axesId));
        if (own !== axesId) editor.set(id, { RelativePlacement: new Reference(own) });
      },
    },
  ];
}

export const ambiguousLinearAxes: Rule = {
  id: 'ambiguous-linear-axes',
  category: 'curve',
  severity: 'info',
  title: 'A linear placement’s axes can be read two ways',
  firesWhen:
    'Axis and RefDirection give one frame relative to the curve, and another relative to the parent. It is a warning if CartesianPosition shows the second, against the standard, and they are more than 5° apart.',
  schemas: ['IFC4X3'],
  lesson: 'viewers/ambiguity',
  *check({ model }) {
    const found = model
      .idsOf('IfcLinearPlacement')
      .flatMap((id) => {
        const axes = orNull(() => linearAxesOf(model, id));
        return axes?.apart ? { id, axes } : [];
      })
      // The first of a cause words its finding, so that should be the worst.
      .sort((a, b) => b.axes.apart - a.axes.apart);
    for (const { id, axes } of found) {
      const fixes = fixesFor(model, id, axes);
      const severity = axes.stated === 'parent' && axes.apart > Math.PI / 36 ? 'warning' : 'info';
      yield {
        entity: id,
        severity,
        cause: `${axes.stated} ${severity} ${fixes.length}`,
        message: MESSAGES[axes.stated ?? 'open'](formatDegrees(axes.apart)),
        fixes,
      };
    }
  },
};
