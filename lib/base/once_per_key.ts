/** Gives a function that makes one value for each key, and after that returns the same one. */
export function oncePerKey<T>(): (key: unknown, make: () => T) => T {
  const made = new Map<string, T>();
  return (key, make) => {
    const text = JSON.stringify(key);
    if (!made.has(text)) made.set(text, make());
    return made.get(text)!;
  };
}
