/** Words that the handout's cells hold and that the checks print or recognise. Released notebooks depend on them. */

export const UNWRITTEN = "Not written yet";

export const HIDDEN_TESTS_NOTICE = "Hidden tests are still to come: passing here does not yet earn the points.";
