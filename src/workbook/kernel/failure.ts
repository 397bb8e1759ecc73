export { failure, thrownFailure, type Failure } from "../cells/failure.js";
