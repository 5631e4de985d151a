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
import type { Dice } from './dice.ts';
import { judgeMatrix } from './judge.ts';

interface Puzzle {
  text: string;
  judge: NonNullable<Task['judge']>;
}

const SLIPS = {
  opening: 'The door sits correctly in its opening, but the opening is misplaced.',
  door: 'The opening is where it should be, but the door’s own placement takes the door out of it.',
  copy: 'Every placement is right, but this copy’s MappingTarget moves the shape away.',
};
type Slipped = keyof typeof SLIPS;

/** Three storeys, each with a wall and a door. One link on one of them has slipped along X. */
function tower(slip: { level: number; link: Slipped; by: number }): string {
  const file = new FileBuilder('Tower');
  const { building } = spatialStructure(file, [2, 1, 0], 30);
  const door = doorType(file);
  ['Ground floor', 'First floor', 'Second floor'].forEach((name, level) => {
    const by = (link: Slipped): number => (level === slip.level && link === slip.link ? slip.by : 0);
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
      [2.5 + by('opening'), 0, 0],
      file.solids(file.box([0, -0.1, 0], [1, 0.35, 2.1])),
    );
    const filling = file.product(
      'IfcDoor',
      `${name} door`,
      { product: storey.product, placement: opening.placement },
      [by('door'), 0, 0],
      file.instances([door, operator3D({ LocalOrigin: [by('copy'), 0, 0] })]),
    );
    file.rooted('IfcRelFillsElement', {
      RelatingOpeningElement: opening.product,
      RelatedBuildingElement: filling.product,
    });
  });
  return file.finish();
}

function floatingDoor(dice: Dice): Puzzle {
  const slip = {
    level: dice.pick(1, 0, 2),
    link: dice.pick('opening', 'door', 'copy'),
    by: dice.pick(6, -5, 4.5, -7),
  };
  const text = tower(slip);
  const [faulty, sound] = [text, tower({ ...slip, by: 0 })].map((each) => openIfcText(each).model);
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
        message: `Right. ${SLIPS[slip.link]} It should be one that ${describeMotion(intended)}.`,
      };
    },
  };
}

function misreadBench(dice: Dice): Puzzle {
  const file = new FileBuilder('Benches');
  const { building } = spatialStructure(file);
  const bench = file.map(
    file.solids(...boxes(file, COLOURS.wood, [0, 0, 0, 2, 0.5, 0.45], [0, 0.4, 0.45, 2, 0.5, 0.9])),
  );
  const operators = [
    operator3D({ Axis1: [0.8, 0.6, 0], Axis2: [-0.6, 0.8, 0] }),
    operator3D({ Axis1: [0.8, 0.6, 0], Axis2: [-0.6, 0.8, 0], Scale: 1, Scale2: 1, Scale3: 1 }),
    operator3D({ Axis1: [8, 6, 0], Axis2: [-3, 4, 0], Scale: 1 }),
    operator3D({ Axis1: [4, 3, 0], Axis2: [-6, 8, 0], Axis3: [0, 0, 2] }),
  ];
  const Axis2 = dice.pick(null, [0, 1, 0], [-1, 0.2, 0]);
  operators
    .toSpliced(dice.pick(1, 0, 2, 3, 4), 0, operator3D({ Axis1: [0.8, 0.6, 0], Axis2: Axis2 && [...Axis2] }))
    .forEach((operator, index) =>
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
            message: `Not this one: web-ifc reads this ${role} as the schema does. Look for axes that are not perpendicular, once their defaults are filled in.`,
          };
    },
  };
}

export const PUZZLES = { tower: floatingDoor, benches: misreadBench };
export type PuzzleName = keyof typeof PUZZLES;
