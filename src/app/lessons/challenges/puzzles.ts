import { webIfcMisreading } from '../../../core/geometry/engines.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import type { Link } from '../../../core/explain/chain.ts';
import { FileBuilder } from '../../../core/ifc/writing/file-builder.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { openIfcText } from '../../../core/ifc/open.ts';
import { orNull } from '../../../core/ifc/problem.ts';
import { matrixIn, transformEntityIn } from '../../../core/placement/transforms.ts';
import { boxes, COLOURS, doorType, spatialStructure } from '../../inspector/samples/furnishings.ts';
import type { Task } from '../../inspector/workspace/state.ts';
import { judgeMatrix } from './judge.ts';

interface Puzzle {
  text: string;
  judge: Task['judge'];
}

/** Three storeys, each with a wall and a door. The slip is along X, in the upper wall's own frame. */
function tower(doorSlip: number): string {
  const file = new FileBuilder('Tower');
  const { building } = spatialStructure(file, [2, 1, 0], 30);
  const door = doorType(file);
  ['Ground floor', 'First floor', 'Second floor'].forEach((name, level) => {
    const storey = file.product('IfcBuildingStorey', name, building, [0, 0, level * 3]);
    file.product(
      'IfcSlab',
      `${name} slab`,
      storey,
      [0, 0, 0],
      file.solids(...boxes(file, COLOURS.slab, [0, -1.5, -0.2, 6, 4, 0])),
    );
    const wall = file.product(
      'IfcWall',
      `${name} wall`,
      storey,
      [0, 0, 0],
      file.solids(...boxes(file, COLOURS.wall, [0, 0, 0, 6, 0.25, 2.8])),
    );
    const opening = file.product(
      'IfcOpeningElement',
      `${name} opening`,
      wall,
      [2.5 + (level === 1 ? doorSlip : 0), 0, 0],
      file.solids(file.box([0, -0.1, 0], [1, 0.35, 2.1])),
    );
    const filling = file.product(
      'IfcDoor',
      `${name} door`,
      { product: storey.product, placement: opening.placement },
      [0, 0, 0],
      file.instances([door, operator3D()]),
    );
    file.rooted('IfcRelFillsElement', {
      RelatingOpeningElement: opening.product,
      RelatedBuildingElement: filling.product,
    });
  });
  return file.finish();
}

function floatingDoor(): Puzzle {
  const text = tower(6);
  const [faulty, sound] = [text, tower(0)].map((each) => openIfcText(each).model);
  return {
    text,
    judge({ id, role }: Link) {
      const [stated, intended] = [faulty!, sound!].map((model) => orNull(() => matrixIn(model, id)));
      if (!stated || !intended || judgeMatrix(stated, intended) === null)
        return {
          solved: false,
          message: `Not this one: this ${role} is as it should be. The door’s position is wrong, so look for a link that moves it too far along the wall.`,
        };
      return {
        solved: true,
        message: `Right. The door sits correctly in its opening, but the opening is misplaced. It should be one that ${describeMotion(intended)}.`,
      };
    },
  };
}

function shearedBench(): Puzzle {
  const file = new FileBuilder('Benches');
  const { building } = spatialStructure(file);
  const bench = file.map(
    file.solids(...boxes(file, COLOURS.wood, [0, 0, 0, 2, 0.5, 0.45], [0, 0.4, 0.45, 2, 0.5, 0.9])),
  );
  const operators = [
    operator3D({ Axis1: [0.8, 0.6, 0], Axis2: [-0.6, 0.8, 0] }),
    operator3D({ Axis1: [0.8, 0.6, 0] }),
    operator3D({ Axis1: [4, 3, 0], Axis2: [-6, 8, 0], Axis3: [0, 0, 2] }),
  ];
  operators.forEach((operator, index) =>
    file.product(
      'IfcFurniture',
      `Bench ${index + 1}`,
      building,
      [index * 3, 0, 0],
      file.instances([bench, operator]),
    ),
  );
  const text = file.finish();
  const { model } = openIfcText(text);
  return {
    text,
    judge({ id, role }: Link) {
      const misreading = orNull(() => webIfcMisreading(transformEntityIn(model, id)));
      return misreading
        ? { solved: true, message: `Right. ${misreading}.` }
        : {
            solved: false,
            message: `Not this one: web-ifc reads this ${role} as the schema does. Look for a turn that leans on a default.`,
          };
    },
  };
}

export const PUZZLES = { tower: floatingDoor, benches: shearedBench };
export type PuzzleName = keyof typeof PUZZLES;
