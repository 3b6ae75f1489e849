// All that a sign loads only when it is part of a wall.
export { Follower } from "./follower/follower.js";
export { Leader } from "./leader/leader.js";
export { checkKey, deriveKeys } from "./link/keys.js";
