import { useState, type ReactNode } from 'react';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { lengthUnitOfSize, symbolOf } from '../../../core/ifc/units.ts';
import type { Crs, LonLat } from '../../../core/map/crs/crs.ts';
import { readPosition } from '../../../core/text/position.ts';
import type { PlacingStart } from '../../document/questions/place.ts';
import { Row, Select } from '../../ui/controls.tsx';
import type { GeoreferenceDraft } from '../workspace/forms-state.ts';
import { pinOnEarth, pinOnMap, turnedAboutPin, withPinOnEarth, withPinOnMap } from './draft.ts';
import { Field, Fields } from './Fields.tsx';

const PINS = [
  ['origin', 'The model’s origin'],
  ['middle', 'Its middle'],
] as const;

/** One field for latitude and longitude, since people copy them together. */
function EarthField({
  value,
  onChange,
}: {
  value: LonLat | null;
  onChange: (lonLat: LonLat) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const read = typed?.trim() ? readPosition(typed) : null;
  const [isLeft, setLeft] = useState(false);
  const take = (text: string): void => {
    const position = readPosition(text);
    setLeft(typeof position === 'string' && text.trim() !== '');
    if (typeof position !== 'string') onChange(position);
    if (typeof position !== 'string' || text.trim() === '') setTyped(null);
  };
  const error = isLeft && typeof read === 'string' ? read : null;
  return (
    <label className="earth-field">
      <span className="hint">Latitude and longitude, or a link to a map</span>
      <input
        type="text"
        aria-label="Latitude and longitude"
        aria-invalid={error !== null}
        spellCheck={false}
        placeholder="52.0116, 4.3571"
        value={typed ?? (value ? `${value[1].toFixed(6)}, ${value[0].toFixed(6)}` : '')}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onChange={({ target, nativeEvent }) => {
          setTyped(target.value);
          if ((nativeEvent as InputEvent).inputType === 'insertFromPaste') take(target.value);
        }}
        onBlur={() => typed !== null && take(typed)}
        onKeyDown={({ key }) => key === 'Enter' && typed !== null && take(typed)}
      />
      {error && (
        <span className="field-error" role="alert">
          {error}
        </span>
      )}
    </label>
  );
}

interface PositionProps {
  start: PlacingStart;
  crs: Crs | null;
  draft: GeoreferenceDraft;
  onChange: (draft: GeoreferenceDraft) => void;
}

/** Where the pin is. Until there is a CRS, that is only a place on Earth. */
export function PositionFields({ start, crs, draft, onChange }: PositionProps): ReactNode {
  if (!crs)
    return (
      <div className="stack">
        <p>
          <strong>Where is it?</strong> <span className="hint">Click on the map, or paste its position.</span>
        </p>
        <EarthField value={draft.near} onChange={(near) => onChange({ ...draft, near })} />
      </div>
    );
  const at = pinOnMap(start, crs, draft);
  const unit = symbolOf(lengthUnitOfSize(crs.unitSize));
  const moveTo = (point: number[]): void => onChange(withPinOnMap(start, crs, draft, point as Triple));
  const coordinate = (label: string, axis: number): ReactNode => (
    <Field
      label={label}
      unit={unit}
      decimals={3}
      value={at[axis]!}
      onTuple={(values) => moveTo(at.map((old, index) => values[index] ?? old))}
      onChange={(value) => moveTo(at.with(axis, value))}
    />
  );
  return (
    <>
      <Row label="The pin is at">
        <Select
          label="The pin is at"
          value={draft.pin}
          options={PINS}
          onChange={(pin) => onChange({ ...draft, pin })}
        />
      </Row>
      <EarthField
        value={pinOnEarth(start, crs, draft)}
        onChange={(near) => onChange(withPinOnEarth(start, crs, { ...draft, near }, near))}
      />
      <Fields legend="On the map">
        {coordinate('Easting', 0)}
        {coordinate('Northing', 1)}
        {coordinate('Height of Z = 0', 2)}
        <Field
          label="Turn"
          unit="° anticlockwise"
          step={1}
          decimals={4}
          value={draft.turn}
          onChange={(turn) => onChange(turnedAboutPin(start, crs, draft, turn))}
        />
      </Fields>
    </>
  );
}
