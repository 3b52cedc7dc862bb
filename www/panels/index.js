// The panels, in the order of their tabs.

import { choose } from "./choose.js";
import { lessons } from "./lessons.js";
import { measures } from "./measures.js";
import { schedule } from "./schedule.js";
import { tryIt } from "./try/index.js";
import { watch } from "./watch/index.js";
import { whatIf } from "./what-if/index.js";

export const PANELS = [schedule, choose, measures, tryIt, whatIf, watch, lessons];
