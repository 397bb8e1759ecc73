import { keepShape } from "../../problem/keep-shape.js";
import { EMPTY_FLEET, type Fleet } from "../fleet.js";
import { takeCheaper } from "./cheaper.js";
import { Curve } from "./curve.js";
import { Follower } from "./follow.js";
import type { Advisor, Lineup } from "./lineup.js";
import { Spans } from "./spans.js";
import { costBeyondRest } from "./stations.js";

/** Where the hyperbola of a sensor's cost gets corners, as multiples of |y| from its x. */
const FINE_KNOTS = [-2, -1, -0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.5, 1, 2];
const COARSE_KNOTS = [0];
const CORNERS_FOR_FINE_KNOTS = 64;
const FINEST_GRAIN = 1e-6;
/**
 * The coarsest grain, and the number of average moves whose share it may err by as well. Among dense gaps a curve is a
 * staircase, where each stair counts. A step in the plane costs three times as much, so it must make do with less.
 */
const THINNING = {
  line: { coarsest: 0.04, moves: 16 },
  stairs: { coarsest: 0.01, moves: 0.5 },
  plane: { coarsest: 0.1, moves: 0.5 },
};
const ROOM_LOST_A_STEP = 0.1;

/**
 * The dynamic programme for the least total cost in a given order. After each step, one curve gives the least cost of
 * covering all barrier points up to a sensor that stands at each position or beyond. A step moves the curve on by a
 * sensor's width, adds that sensor's own cost, and notes where the curve is level: a sensor that is needed there does
 * best to go on to the level stretch's right end. Elsewhere it stands just where it is needed.
 *
 * The curves are exact for sensors on the line, until one has more than `mostCorners` and is thinned.
 */
export class LeastTotal implements Advisor {
  private thinned = false;
  private best = new Curve();
  private moving = new Curve();
  private spare = new Curve();
  private readonly follower: Follower;
  private readonly levels: Spans;
  private readonly rests: Spans;
  private readonly lightest: number = NaN;
  private grain = NaN;
  private room = NaN;
  /** The least cost of the steps so far, which the total cannot be under. */
  private spent = NaN;

  constructor(
    private readonly fleet: Fleet,
    private readonly lineup: Lineup,
    private readonly mostCorners: number,
    mostGaps: number,
  ) {
    const steps = lineup.order.length;
    this.follower = new Follower(fleet.barriers, mostGaps);
    this.levels = new Spans(steps);
    this.rests = new Spans(fleet.keepsOrder ? 0 : steps);
    this.lightest = fleet.problem.weighted ? fleet.problem.weight.reduce((least, w) => Math.min(least, w)) : 1;
    this.grain = FINEST_GRAIN;
    this.room = mostCorners;
    this.spent = 0;
    // Nothing is covered yet, as if by a sensor well short of the first barrier.
    this.best.push(fleet.barriers.start[0] - 3 * fleet.barriers.range, 0, 0, 0);
    for (let step = 0; step < steps; step++) {
      if (!Number.isNaN(lineup.limits[step])) this.take(step);
      this.levels.close(step);
      if (!fleet.keepsOrder) this.rests.close(step);
    }
  }

  wish(step: number, needed: number): number {
    const rests = !this.fleet.keepsOrder && this.rests.endOf(step, needed) > -Infinity;
    return rests ? NaN : this.levels.endOf(step, needed);
  }

  private take(step: number): void {
    const { fleet, follower, best, moving, spare } = this;
    const sensor = this.lineup.order[step];
    const home = fleet.x[sensor];
    this.thinned ||= follower.gapsUnder(best) > this.mostCorners;
    follower.follow(best, spare, home, this.thinned, this.averageMove() / 2);
    this.addSensor(step, spare, moving);
    this.noteLevels(moving);
    // On the line an optimum keeps the order of all sensors, resting or not, so none needs to be passed over.
    if (!fleet.keepsOrder && this.narrowToRest(sensor)) {
      takeCheaper(best, moving, spare, this.rests);
      this.best = spare;
      this.spare = best;
    } else {
      this.best = moving;
      this.moving = best;
    }
    if (this.best.size > this.room) this.thin(home);
    else if (this.room > this.mostCorners) this.room -= ROOM_LOST_A_STEP;
    this.spent += this.best.startAtZero();
  }

  /**
   * Cuts the best curve down to where passing the sensor over may pay, if anywhere. That is near its own x: elsewhere,
   * another sensor would have to travel past it to do its work.
   */
  private narrowToRest(sensor: number): boolean {
    const { fleet, best, moving } = this;
    const home = fleet.x[sensor];
    const near = (2 * (fleet.height(sensor) + 2 * fleet.barriers.range * fleet.weight(sensor))) / this.lightest;
    const from = this.follower.leastAsGoodAs(home - near);
    const furthest = best.at[best.size - 1];
    if (from > furthest) return false;
    best.levelBefore(from);
    if (furthest <= moving.at[moving.size - 1]) best.endAfter(home + near);
    return true;
  }

  /** @param before The cost of letting this sensor stand at each position, without its own. */
  private addSensor(step: number, before: Curve, after: Curve): void {
    const { fleet, lineup } = this;
    const { range, end, slack } = fleet.barriers;
    const { at, rest, cost, barrier, size } = before;
    const sensor = lineup.order[step];
    const home = fleet.x[sensor];
    const height = fleet.height(sensor);
    const weight = fleet.weight(sensor);
    const lands = fleet.spare === "move";
    const high = Math.min(lineup.limits[step], Math.max(home, end[end.length - 1] - range));
    const low = Math.min(Math.max(home - fleet.reach(sensor, lineup.budget), Math.min(home, at[0])), high);
    const knots = height > 0 && this.mostCorners >= CORNERS_FOR_FINE_KNOTS ? FINE_KNOTS : COARSE_KNOTS;
    after.reset(2 * (size + knots.length + 2));

    let corner = 0;
    while (corner < size && at[corner] < low - slack[Math.min(barrier[corner], end.length - 1)]) corner++;
    // The corners in order, with the knots among them. Knots −1 and `knots.length` are the ends of the window.
    for (let knot = -1; knot <= knots.length; knot++) {
      const isEnd = knot < 0 || knot === knots.length;
      const position = knot < 0 ? low : isEnd ? high : home + (knots[knot] * height) / weight;
      if (!isEnd && !(position > low && position < high)) continue;
      for (; corner < size && at[corner] < position; corner++) {
        const own = costBeyondRest((at[corner] - home) * weight, height, lands);
        after.pushLevelling(at[corner], rest[corner], cost[corner] + own, barrier[corner]);
      }
      const own = costBeyondRest((position - home) * weight, height, lands);
      after.pushLevelling(position, 0, before.costBefore(corner, position) + own, corner > 0 ? barrier[corner - 1] : 0);
    }
  }

  private noteLevels({ at, cost, size }: Curve): void {
    this.levels.add(-Infinity, at[0]);
    for (let corner = 1; corner < size; corner++) {
      if (cost[corner] === cost[corner - 1]) this.levels.add(at[corner - 1], at[corner]);
    }
  }

  /** At most that of the whole plan. Detail that is far finer is of no use. */
  private averageMove(): number {
    return this.spent / this.fleet.size / this.fleet.problem.maxWeight;
  }

  /** Seeks the grain that leaves some room for new corners. Past the coarsest, accuracy comes before time. */
  private thin(home: number): void {
    const { best, mostCorners } = this;
    const { range } = this.fleet.barriers;
    const move = this.averageMove();
    const { coarsest, moves } =
      THINNING[!this.fleet.keepsOrder ? "plane" : this.follower.amongDenseGaps ? "stairs" : "line"];
    const floor = Math.max(range, moves * move) * this.lightest;
    this.thinned = true;
    best.thin(Math.min(this.grain, coarsest), floor, home, Math.max(range, move / 2));
    const crowded = best.size > 0.7 * mostCorners;
    this.grain = crowded ? Math.min(2 * this.grain, coarsest) : Math.max(this.grain / 2, FINEST_GRAIN);
    this.room = this.grain < coarsest ? mostCorners : Math.max(mostCorners, 1.4 * best.size);
  }
}

const none = new Float64Array(0);
keepShape(new LeastTotal(EMPTY_FLEET, { order: new Int32Array(0), budget: 0.5, limits: none, furthest: none }, 0, 0));
