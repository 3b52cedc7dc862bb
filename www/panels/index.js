// The panels, in the order of their tabs.

import { choose } from "./choose.js";
import { lessons } from "./lessons.js";
import { measures } from "./measures.js";
import { schedule } from "./schedule.js";

export const PANELS = [schedule, choose, measures, lessons];
