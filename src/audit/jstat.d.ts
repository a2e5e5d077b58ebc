/** The library ships no types. These are the two quantile functions that are used. */
declare module "jstat" {
  const jStat: {
    beta: { inv(chance: number, alpha: number, beta: number): number };
    studentt: { inv(chance: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
