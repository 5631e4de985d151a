import type { ReactNode } from 'react';
import { BoxGeometry, EdgesGeometry, type Matrix4 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { translationOf } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, isOperator } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { Hull, verticesOf } from '../../scene/hull.ts';
import { Marker, Path } from '../../scene/marks.tsx';
import { Placed } from '../../scene/Placed.tsx';
import { Shape } from '../../scene/Shape.tsx';
import { TransformHandles } from '../../scene/TransformHandles.tsx';
import { formatVector } from '../../../core/text/wording.ts';
import { usePalette } from '../../ui/theme.ts';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { titleOf } from '../../../core/chain/links.ts';
import { transformOf, withEntity, type ChainState } from '../../lab/state.ts';
import { AttributeEditor } from '../../ui/AttributeEditor.tsx';
import { Segmented } from '../../ui/controls.tsx';
import { AimLines, at } from './marks.tsx';
import { Sketch, type Controlled } from './Sketch.tsx';

const FROM_THE_STREET: Triple = [0.12, -0.92, 0.36];

/** Boxes, each as x, y, z of one corner and then of the other. */
function blocks(
  ...corners: [...Triple, ...Triple][]
): Record<'faces' | 'edges', ReturnType<typeof mergeGeometries>> {
  const boxes = corners.map(([x0, y0, z0, x1, y1, z1]) =>
    new BoxGeometry(x1 - x0, y1 - y0, z1 - z0).translate((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2),
  );
  return {
    faces: mergeGeometries(boxes),
    edges: mergeGeometries(boxes.map((box) => new EdgesGeometry(box))),
  };
}

/** What each of the outer links carries, in its own coordinates. */
const SURROUNDINGS = {
  storey: blocks(
    [0, 0, -0.15, 6, 4, 0],
    [0, 1.9, 0, 2.9, 2.06, 2.5],
    [4.1, 1.9, 0, 6, 2.06, 2.5],
    [2.9, 1.9, 2.1, 4.1, 2.06, 2.5],
    [0, 3.85, 0, 6, 4, 2.5],
    [0, 0, 0, 0.15, 3.85, 2.5],
  ),
  building: blocks([0, 0, 0, 6, 4, 2.85]),
  wall: blocks([0, 0, 0, 6, 0.25, 2.8]),
  opening: blocks([-0.05, -0.1, 0, 1.05, 0.35, 2.1]),
  site: blocks([0, 0, -0.1, 10, 7, 0]),
};

function Part({
  name,
  matrix,
  colour,
}: {
  name: keyof typeof SURROUNDINGS;
  matrix: Matrix4;
  colour: string;
}): ReactNode {
  const { faces, edges } = SURROUNDINGS[name];
  return (
    <Placed matrix={matrix}>
      <mesh geometry={faces} frustumCulled={false}>
        <meshBasicMaterial color={colour} transparent opacity={0.11} depthWrite={false} />
      </mesh>
      <lineSegments geometry={edges} frustumCulled={false}>
        <lineBasicMaterial color={colour} transparent opacity={0.6} />
      </lineSegments>
    </Placed>
  );
}

/** A door in what its links are named for, with its chain as a trail from the project's origin to its hinge. */
export function BuildingFigure({ value, onChange }: Controlled<ChainState>): ReactNode {
  const palette = usePalette();
  const { links, chosen } = value;
  /** From each link's coordinates to the project's, and lastly from the project's own. */
  const frames = Array.from(
    { length: links.length + 1 },
    (_, index) => evaluateChain({ ...value, links: links.slice(index) }).matrix,
  );
  const origins = frames.map(translationOf);
  const entity = transformOf(value);
  const fields = isOperator(entity) ? ['Axis1', 'LocalOrigin'] : ['Location', 'RefDirection'];
  const gizmo = {
    entity,
    transform: evaluateTransform(entity),
    fields,
    frame: frames[chosen + 1],
    unit: 1.2,
  };
  const parts = (Object.keys(SURROUNDINGS) as (keyof typeof SURROUNDINGS)[]).flatMap((part) => {
    const index = links.findIndex((link) => link.name === part);
    return index < 0
      ? []
      : { name: part, matrix: frames[index]!, colour: index === chosen ? palette.accent : palette.muted };
  });
  const pane = {
    title: 'From the project’s origin to the hinge',
    scene: (
      <>
        {parts.map((part) => (
          <Part key={part.name} {...part} />
        ))}
        <Shape name="door" matrix={frames[0]} />
      </>
    ),
    marks: (
      <>
        <AimLines {...gizmo} />
        {links.map((link, index) => {
          const term = index === chosen ? 'offset' : 'trail';
          return (
            <g key={index}>
              <Path
                arrow
                term={term}
                className={index === chosen ? 'derived' : ''}
                points={[origins[index + 1]!, origins[index]!]}
              />
              <Marker
                term={term}
                at={origins[index]!}
                label={index === 0 ? 'hinge' : titleOf(link)}
                below={index > 0}
              />
            </g>
          );
        })}
        <Marker at={at(0, 0)} term="trail" label="project" below />
      </>
    ),
    handles: <TransformHandles {...gizmo} snap onChange={(next) => onChange(withEntity(value, next))} />,
  };
  const motion = `This link ${describeMotion(gizmo.transform.matrix)}.`;
  return (
    <Sketch
      {...{ value, onChange }}
      panes={[pane]}
      bounds={
        new Hull([
          ...origins,
          ...parts.flatMap((part) => verticesOf(SURROUNDINGS[part.name].edges, part.matrix)),
        ])
      }
      direction={FROM_THE_STREET}
      lab={value}
      description={`A door, with its hinge at ${formatVector(origins[0]!, 2)}. ${motion}`}
    >
      <div className="figure-wide">
        <Segmented<number>
          label="Link"
          value={chosen}
          options={links.map((link, index) => [index, `${index + 1}. ${titleOf(link)}`] as const)}
          onChange={(next) => onChange({ ...value, chosen: next })}
        />
      </div>
      <AttributeEditor
        entity={entity}
        fields={fields}
        onChange={(next) => onChange(withEntity(value, next))}
      />
      <p>{motion}</p>
    </Sketch>
  );
}
