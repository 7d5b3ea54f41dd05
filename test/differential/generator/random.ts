/** A number between 0 and 1 that depends only on the text. */
function hash(text) {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return (((state ^ (state >>> 16)) >>> 0) + 0.5) / 2 ** 32;
}

/** Each option draws its own lot, so a new option changes only the cases that choose it. */
export function randomOf(seed) {
  let draws = 0;
  const weighted = (weights) => {
    const draw = `${seed}/${draws++}/`;
    const lots = Object.entries(weights).map(([name, weight]) => [name, -Math.log(hash(draw + name)) / weight]);
    return lots.reduce((best, lot) => (lot[1] < best[1] ? lot : best))[0];
  };
  return {
    weighted,
    chance: (probability) => hash(`${seed}/${draws++}`) < probability,
    pick: (items) => items[Math.floor(hash(`${seed}/${draws++}`) * items.length)],
    /** The name of one entry of a table whose entries are `[weight, ...]`. */
    entry: (table) => weighted(Object.fromEntries(Object.entries(table).map(([name, [weight]]) => [name, weight]))),
  };
}
