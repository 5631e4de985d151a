import { useMemo } from 'react';
import { Plane, Vector3 } from 'three';
import { medianOf } from '../../../core/geometry/median.ts';
import { rowOf } from '../tree-rows.ts';
import { useModel, useSession, useWorkspace } from '../store.ts';
import type { ModelState } from '../workspace/model-state.ts';
import { voidsIn } from './layers.ts';

/** As on a drawing: above the sills, and below the heads of the doors. */
const CUT_METRES = 1.2;

export interface Storey {
  id: number;
  name: string;
  /** Its rows of the tree. */
  rows: [from: number, to: number];
  /** The height at which Plan cuts it. */
  cut: number;
  walls: number;
}

/** Those with something drawn, from the lowest up. Exporters disagree on Elevation and placement, so the walls decide. */
export function storeysOf({
  overview,
  drawing,
  revised,
}: Pick<ModelState, 'overview' | 'drawing' | 'revised'>): Storey[] {
  const { tree, length } = overview;
  const voids = voidsIn(tree);
  const boxes = new Map([...drawing.boundsByElement(), ...revised.drawing.boundsByElement()]);
  const storeys = tree.types.flatMap((type, from): Storey[] => {
    if (type !== 'IfcBuildingStorey') return [];
    const to = tree.ends[from]!;
    const boxesOf = (types: RegExp): { bottom: number; top: number }[] =>
      tree.types.slice(from, to).flatMap((kind, index) => {
        const id = tree.ids[from + index]!;
        const box = types.test(kind) && !voids.has(id) && boxes.get(id);
        return box ? { bottom: box.min.z, top: box.max.z } : [];
      });
    const walls = boxesOf(/^Ifc(Wall|Column)/);
    const standing = walls.length > 0 ? walls : boxesOf(/./);
    if (standing.length === 0) return [];
    const bottom = medianOf(standing.map((box) => box.bottom));
    const height = medianOf(standing.map((box) => box.top - box.bottom));
    const cut = bottom + Math.min(CUT_METRES / length.size, walls.length > 0 ? height * 0.6 : Infinity);
    const id = tree.ids[from]!;
    return [{ id, name: tree.names[from] || `Storey #${id}`, rows: [from, to], cut, walls: walls.length }];
  });
  return storeys.sort((a, b) => a.cut - b.cut);
}

export interface Cut {
  /** Empty unless Plan is on. */
  storeys: Storey[];
  storey: Storey | undefined;
  plane: Plane | null;
}

/** In Plan, the cut through a storey; otherwise the section. */
export function useCut(): Cut {
  const { overview } = useSession();
  const drawing = useModel((model) => model.drawing);
  const revised = useModel((model) => model.revised);
  const plan = useWorkspace((state) => state.plan);
  const selected = useWorkspace((state) => state.detail?.elementId);
  const chosen = useWorkspace((state) => state.storey);
  const section = useWorkspace((state) => state.section);
  const storeys = useMemo(
    () => (plan ? storeysOf({ overview, drawing, revised }) : []),
    [plan, overview, drawing, revised],
  );
  const isolated = useModel((model) => model.isolated?.values().next().value);
  const storey = useMemo(() => {
    if (chosen !== null) return storeys.find(({ id }) => id === chosen);
    const around = (id?: number): Storey | undefined => {
      const row = id === undefined ? undefined : rowOf(overview.tree, id);
      return row === undefined ? undefined : storeys.find(({ rows: [from, to] }) => row >= from && row < to);
    };
    const most = Math.max(...storeys.map(({ walls }) => walls));
    const proper = storeys.filter(({ walls }) => walls > 0 && walls >= most / 3);
    return around(selected) ?? around(isolated) ?? proper.find(({ cut }) => cut > 0) ?? proper.at(-1);
  }, [storeys, chosen, selected, isolated, overview]);
  const height = storey?.cut;
  const level = useMemo(
    () => (height === undefined ? null : new Plane(new Vector3(0, 0, 1), -height)),
    [height],
  );
  return { storeys, storey, plane: plan ? level : section };
}
