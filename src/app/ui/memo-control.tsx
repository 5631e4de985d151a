import { memo, useCallback, useLayoutEffect, useRef, type ReactNode } from 'react';

/** A function that never changes, and always calls the latest `handler`. */
export function useSteady<A extends unknown[]>(handler: (...values: A) => void): (...values: A) => void {
  const latest = useRef(handler);
  useLayoutEffect(() => void (latest.current = handler));
  return useCallback((...values) => latest.current(...values), []);
}

/** Dragging a handle renders its form on every frame. This spares a control unless more than `onChange` is new. */
export function memoControl<C extends (props: never) => ReactNode>(Control: C): C {
  type Props = { onChange: (value: unknown) => void };
  const Memoised = memo(Control as unknown as (props: Props) => ReactNode);
  function Steady(props: Props): ReactNode {
    return <Memoised {...props} onChange={useSteady(props.onChange)} />;
  }
  return Steady as unknown as C;
}
