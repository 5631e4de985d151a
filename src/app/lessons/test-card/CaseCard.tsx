import type { ReactNode } from 'react';
import { Box2, Vector2, type Matrix4 } from 'three';
import { toVector3, type Coordinates } from '../../../core/geometry/vectors.ts';
import { outlineOf, type Case } from '../../../core/test-card/cases.ts';
import { STUD } from '../../../core/test-card/letter.ts';
import { matrixOf, truthOf, type Reader } from '../../../core/test-card/reader.ts';
import { labHash } from '../../lab/link.ts';
import { labStateOf } from './lab-links.ts';

/** From above, with y up the page. */
const planOf = (outline: readonly Coordinates[], matrix: Matrix4): Vector2[] =>
  outline.map((point) => toVector3(point).applyMatrix4(matrix)).map(({ x, y }) => new Vector2(x, -y));
const pointsOf = (plan: Vector2[]): string =>
  plan.map(({ x, y }) => `${x.toFixed(3)},${y.toFixed(3)}`).join(' ');

interface CaseCardProps {
  test: Case;
  /** Null if there is no telling what the viewer draws. */
  reader: Reader | null;
  missed: boolean;
  onToggle: () => void;
}

export function CaseCard({ test, reader, missed, onToggle }: CaseCardProps): ReactNode {
  const outline = outlineOf(test);
  const read = reader && matrixOf(test, reader);
  const [target, letter] = [planOf(outline, truthOf(test)), read ? planOf(outline, read) : []];
  const box = new Box2().setFromPoints([...target, ...letter]);
  const side = Math.max(2.2, ...box.getSize(new Vector2()).addScalar(0.3).toArray());
  const corner = box.getCenter(new Vector2()).subScalar(side / 2);
  return (
    <li className="test-case" data-missed={missed || undefined}>
      <label>
        <input
          type="checkbox"
          aria-label={`Case ${test.number} missed`}
          checked={missed}
          onChange={onToggle}
        />
        <span className="card-number">{test.number}</span>
        <svg viewBox={`${corner.x} ${corner.y} ${side} ${side}`} aria-hidden>
          <polygon className="test-target" points={pointsOf(target)} />
          {read && <polygon className="test-letter" points={pointsOf(letter)} />}
          {read && <polygon className="test-letter" points={pointsOf(planOf(STUD, read))} />}
        </svg>
        <strong>{test.title}</strong>
      </label>
      <span className="hint">{test.about}</span>
      <span className="test-case-links">
        <a href={labHash(labStateOf(test))}>Open in the lab</a>
      </span>
    </li>
  );
}
