const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';

/** Makes well-formed GlobalIds that depend only on a seed, so that the same input gives the same file. */
export function globalIdMaker(seed: string): () => string {
  let state = Array.from(seed).reduce(
    (hash, character) => Math.imul(hash ^ character.charCodeAt(0), 0x01000193),
    0x811c9dc5,
  );
  const digit = (range: number): string => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return DIGITS.charAt((state >>> 24) % range);
  };
  // 22 digits hold 132 bits, so the first may use only two of its six.
  return () => digit(4) + Array.from({ length: 21 }, () => digit(64)).join('');
}
