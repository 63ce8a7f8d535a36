// For `node --import`: has the built command throw in the step with the number that FAILING_STEP names.
import { Walk } from "../../dist/lib/audit/walk/walk.js";

const { take } = Walk.prototype;
let steps = 0;
Walk.prototype.take = function (step) {
  if (++steps === Number(process.env.FAILING_STEP)) throw new TypeError("A planted mistake");
  return take.call(this, step);
};
