/**
 * The frontier: p in Lemma 1, R_i in Theorem 2. The default method moves it in the same way, so the class is the
 * solver's.
 *
 * - The update of R_i, once s_g(i) is chosen, is `Frontier.advance`.
 * - The jump-over is `Frontier.jumpOver`, with which `advance` ends.
 * - For a frontier that is a curve of λ, they are `ParametricSteps.advance` and `ParametricSteps.jumpOver`.
 * - Lemma 9, that no other placement gets further, is `longestCoveredPrefix`.
 */
export { Frontier } from "../solver/frontier.js";
