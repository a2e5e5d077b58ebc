/** A value that the code around it has made sure of. If it is missing all the same, that is a bug, and it shows here. */
export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("A value that must be there is missing.");
  return value;
}
