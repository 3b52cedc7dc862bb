// Instances for the tests, and their answers worked out apart from the product's code.

const LEVELS = { fast: [1.2, 1.5], normal: [1, 1], slow: [0.8, 0.6] };

/** The worked example. Its true front is (94, 72.95), (100, 63.95), (109, 54.95). */
export const THREE_JOBS = {
  name: "Three jobs",
  jobs: [
    { id: "A", processing: 12, release: 0, initial_setup: 2 },
    { id: "B", processing: 24, release: 10, initial_setup: 5 },
    { id: "C", processing: 36, release: 60, initial_setup: 4 },
  ],
  setups: [
    [0, 3, 9],
    [6, 0, 4],
    [7, 8, 0],
  ],
};

/** Whole-minute times from 1 to `longest`, with release dates up to half the total work. */
export function randomInstance(count, seed = 1, longest = 200) {
  const upTo = (largest) => 1 + ((seed = (seed * 48271) % 2147483647) % largest);
  const jobs = Array.from({ length: count }, (_, index) => ({
    id: String(index + 1),
    processing: upTo(longest),
    release: upTo(Math.ceil((count * longest) / 4)),
    initial_setup: upTo(longest),
  }));
  const setups = jobs.map((from) => jobs.map((to) => (from === to ? 0 : upTo(longest))));
  return { name: `Random ${count}`, jobs, setups };
}

/** The benchmark's layout. */
export function toDat({ jobs, setups }) {
  const rows = [
    [jobs.length, 2],
    [1, 1],
    ...jobs.map((job) => [job.id, job.release, job.processing, 0]),
    jobs.map((job) => job.initial_setup),
    ...setups,
  ];
  return rows.map((row) => `${row.join(" ")}\r\n`).join("");
}

export function toCsv({ jobs, setups }, separator = ",") {
  const head = ["job", "processing", "release", "initial setup", ...jobs.map((job) => job.id)];
  const rows = jobs.map((j, i) => [j.id, j.processing, j.release, j.initial_setup, ...setups[i]]);
  return [head, ...rows].map((row) => `${row.join(separator)}\n`).join("");
}

/** A schedule's objectives on the default machine, on which whole minutes give 1/12 and 1/240. */
export function evaluate({ jobs, setups }, order, speeds) {
  let [clock, working, energy, previous] = [0, 0, 0, undefined];
  order.forEach((id, position) => {
    const index = jobs.findIndex((job) => job.id === id);
    const [job, [speed, conversion]] = [jobs[index], LEVELS[speeds[position]]];
    const setup = previous === undefined ? job.initial_setup : setups[previous][index];
    clock = Math.max(clock, job.release) + setup + job.processing / speed;
    working += job.processing / speed;
    energy += (conversion * job.processing) / speed;
    previous = index;
  });
  const tec = energy + 0.05 * (clock - working);
  return { cmax: Math.round(clock * 12) / 12, tec: Math.round(tec * 240) / 240 };
}

/** The true front, from every order and every choice of speeds. */
export function bruteForceFront(instance) {
  const points = [];
  const extend = (order, speeds) => {
    const left = instance.jobs.filter((job) => !order.includes(job.id));
    if (left.length === 0) points.push(evaluate(instance, order, speeds));
    for (const job of left) {
      for (const speed of Object.keys(LEVELS)) extend([...order, job.id], [...speeds, speed]);
    }
  };
  extend([], []);
  points.sort((a, b) => a.cmax - b.cmax || a.tec - b.tec);
  let least = Infinity;
  return points.filter((point) => point.tec < least && (least = point.tec));
}

export function hypervolumeRatio(front, reference) {
  const [first, last] = [reference[0], reference.at(-1)];
  const x = (point) => Math.min((point.cmax - first.cmax) / (last.cmax - first.cmax), 1.1);
  const y = (point) => Math.min((point.tec - last.tec) / (first.tec - last.tec), 1.1);
  const area = (points) =>
    points.reduce((sum, point, index) => {
      const right = index + 1 < points.length ? x(points[index + 1]) : 1.1;
      return sum + (right - x(point)) * (1.1 - y(point));
    }, 0);
  return area(front) / area(reference);
}
