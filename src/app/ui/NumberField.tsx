import {
  createContext,
  useContext,
  useId,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { tidy } from '../../core/text/wording.ts';
import { numberText, parseNumber, parseTuple, snapTo } from './number-text.ts';
import { memoControl, useSteady } from './memo-control.tsx';

/** What one notch is for a length, which depends on the unit in use. */
export const LengthStep = createContext(0.1);

const PIXELS_PER_STEP = 5;

/** The width of a number, in digits. A decimal point is narrower than one. */
function charactersOf(value: number, decimals?: number): number {
  const text = numberText(value, decimals);
  return Math.max(text.length - (text.includes('.') ? 0.5 : 0), 2);
}

interface NumberFieldProps {
  label: string;
  value: number;
  onChange: (value: number) => void;
  /** Takes a pasted or typed `(1.,0.,0.)`. */
  onTuple?: (values: number[]) => void;
  step?: number;
  /** Says why a number will not do; null if it will. */
  refuse?: (value: number) => string | null;
  /** The value is only the default in force. */
  isDefault?: boolean;
  term?: string;
  /** Shown while the field is at rest; it shows all digits while it has the focus. */
  decimals?: number;
}

/** Type in it, drag it sideways, or use the arrow keys. Text that is no number changes nothing, and says why. */
export const NumberField = memoControl(function NumberField({
  label,
  value,
  onChange,
  onTuple,
  step: ownStep,
  refuse,
  isDefault,
  term,
  decimals,
}: NumberFieldProps): ReactNode {
  const lengthStep = useContext(LengthStep);
  const step = ownStep ?? lengthStep;
  const [draft, setDraft] = useState<{ text: string; over: number; error: string | null } | null>(null);
  const scrub = useRef<{ x: number; from: number; moved: boolean } | null>(null);
  const [isFocused, setFocused] = useState(false);
  // “1x” passes through “1”, which takes effect, so giving up on a draft goes back to this.
  const beforeTyping = useRef(value);
  const errorId = useId();
  // A draft lapses when the value is changed from elsewhere, as by undo.
  const typed = draft?.over === value ? draft : null;

  const set = (next: number): void => {
    setDraft(null);
    if (!refuse?.(next)) onChange(next);
  };
  const takeTuple = (text: string): boolean => {
    const values = onTuple && parseTuple(text);
    if (!values || values.length > 3) return false;
    setDraft(null);
    onTuple(values);
    return true;
  };
  const type = (text: string): void => {
    if (text.includes(')') && takeTuple(text)) return;
    if (!typed) beforeTyping.current = value;
    const parsed = parseNumber(text);
    const error = typeof parsed === 'string' ? parsed : (refuse?.(parsed) ?? null);
    setDraft({ text, error, over: error === null ? Number(parsed) : value });
    if (error === null) onChange(Number(parsed));
  };
  const giveUp = (kept: typeof draft): void => {
    setDraft(kept && { ...kept, over: beforeTyping.current });
    if (value !== beforeTyping.current) onChange(beforeTyping.current);
  };
  const finish = (): void => (typed?.error ? giveUp(typed) : setDraft(null));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && typed) giveUp(null);
    if (event.key === 'Enter') finish();
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    set(tidy(value + step * (event.shiftKey ? 10 : 1) * (event.key === 'ArrowUp' ? 1 : -1)));
  };
  const onPointerMove = (event: PointerEvent<HTMLInputElement>): void => {
    const drag = scrub.current;
    const pixels = drag ? event.clientX - drag.x : 0;
    if (!drag || (!drag.moved && Math.abs(pixels) < PIXELS_PER_STEP)) return;
    drag.moved = true;
    set(snapTo(drag.from + (pixels / PIXELS_PER_STEP) * step * (event.shiftKey ? 10 : 1), step));
  };

  return (
    <span
      className="number"
      data-term={term}
      style={{ '--characters': charactersOf(value, decimals) } as CSSProperties}
    >
      <input
        type="text"
        spellCheck={false}
        autoComplete="off"
        aria-label={label}
        aria-invalid={Boolean(typed?.error)}
        aria-describedby={typed?.error ? errorId : undefined}
        className={isDefault ? 'is-default' : undefined}
        value={typed?.text ?? numberText(value, isFocused ? undefined : decimals)}
        // Unlike onChange, this fires when a default is typed over with the same number, which makes it given.
        onInput={(event) => type(event.currentTarget.value)}
        onPaste={(event) => takeTuple(event.clipboardData.getData('text')) && event.preventDefault()}
        onFocus={({ currentTarget }) => {
          // Longer text would drop the selection that typing is meant to replace.
          currentTarget.value = typed?.text ?? numberText(value);
          currentTarget.select();
          setFocused(true);
        }}
        onBlur={() => {
          setFocused(false);
          finish();
        }}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          if (document.activeElement === event.currentTarget) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          scrub.current = { x: event.clientX, from: value, moved: false };
        }}
        onMouseDown={(event) => scrub.current && event.preventDefault()}
        onPointerMove={onPointerMove}
        onPointerCancel={() => (scrub.current = null)}
        onPointerUp={(event) => {
          if (scrub.current?.moved === false) event.currentTarget.focus();
          scrub.current = null;
        }}
      />
      {typed?.error && (
        <span id={errorId} className="field-error" role="alert">
          {typed.error}
        </span>
      )}
    </span>
  );
});

interface VectorFieldProps extends Pick<NumberFieldProps, 'label' | 'step' | 'isDefault' | 'decimals'> {
  value: readonly number[];
  onChange: (value: number[]) => void;
  names?: readonly string[];
  /** A pasted tuple may have another number of components. */
  resizable?: boolean;
}

export function VectorField({
  label,
  value,
  onChange,
  names = ['x', 'y', 'z'],
  resizable,
  decimals = 3,
  ...rest
}: VectorFieldProps): ReactNode {
  const takeTuple = useSteady((values: number[]) =>
    onChange(resizable ? values : value.map((old, at) => values[at] ?? old)),
  );
  const characters = value.reduce((sum, component) => sum + charactersOf(component, decimals), 0);
  return (
    <span className="vector" style={{ '--all': characters, '--count': value.length } as CSSProperties}>
      {value.map((component, index) => (
        <NumberField
          key={names[index]}
          label={`${label} ${names[index]}`}
          value={component}
          decimals={decimals}
          onChange={(next) => onChange(value.with(index, next))}
          onTuple={takeTuple}
          {...rest}
        />
      ))}
    </span>
  );
}
