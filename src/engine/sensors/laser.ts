import { InputError } from '../errors';
import { diagonalOf } from '../geometry/bounds';
import { unwatched, type Job } from '../job';
import { MAX_POINTS } from '../limits';
import { gaussian, seededRandom, type Random } from '../math/random';
import type { Acquisition } from './acquisition';
import type { FaultyPart } from './faulty-part';
import { bestStandOff, DEGREE, type LaserProfile } from './laser-profile';
import { Pass } from './pass';
import { rangeToBoxes } from './ray-caster';
import { setupsOf, type Rig } from './rig';
import type { Viewpoint } from './viewpoint';

/** All that the scanner needs to be told. */
export interface ScanProgram {
  sensor: LaserProfile;
  rig: Rig;
  /** Between lines, and between a line's points at the best stand-off. */
  spacing: number;
  viewpoints: readonly Viewpoint[];
}

export interface LaserOptions {
  seed?: number;
  /** The share of points that a false reflection puts far along their beam. */
  strays?: number;
}

/** Of the part's diagonal. */
const STRAY_REACH = 0.15;

/** How many lines a pass has, and how many rays each of them. */
export function raysOf(
  { sensor, spacing }: Pick<ScanProgram, 'sensor' | 'spacing'>,
  { sweep, travel }: Viewpoint,
): [number, number] {
  return [
    Math.ceil(travel / spacing) || 1,
    Math.ceil((sweep * DEGREE * bestStandOff(sensor)) / spacing) || 1,
  ];
}

export const countRays = (program: ScanProgram): number =>
  program.viewpoints.reduce((sum, viewpoint) => sum + raysOf(program, viewpoint).reduce((a, b) => a * b), 0);

/** Sweeps real rays from each viewpoint. All setups come in one cloud, as if they had been registered. */
export async function scanWithLaser(
  made: FaultyPart,
  program: ScanProgram,
  { seed = 1, strays = 0 }: LaserOptions = {},
  job: Job = unwatched,
): Promise<Acquisition> {
  const { sensor, rig, viewpoints, spacing } = program;
  const rays = countRays(program);
  const tooMany = new InputError(
    `A spacing of ${spacing} mm gives more than the limit of ${MAX_POINTS / 1e6} million points. Widen it.`,
  );
  if (rays > 10 * MAX_POINTS) throw tooMany;
  const setups = setupsOf(made.part, rig);
  const scanner = new Scanner(made, seededRandom(seed), strays);
  const ends: number[] = [];
  let fired = 0;
  for (const viewpoint of viewpoints) {
    const [lines, perLine] = raysOf(program, viewpoint);
    const sweepLine = scanner.begin(new Pass(sensor, setups[viewpoint.setup], viewpoint), lines, perLine);
    for (let line = 0; line < lines; line++) {
      if (line % 64 === 0) await job.progress('Scanning', fired / rays);
      sweepLine(line);
      fired += perLine;
      if (scanner.count > MAX_POINTS) throw tooMany;
    }
    ends.push(scanner.count);
  }
  const { points, variances, count, errors, errorCount } = scanner;
  return {
    cloud: { points: points.slice(0, 3 * count), variances: variances.slice(0, count) },
    ends,
    meanDistance: errors / errorCount,
    accuracy: 2 * sensor.viewError,
  };
}

class Scanner {
  points = new Float64Array(0);
  variances = new Float32Array(0);
  count = 0;
  /** The sum of the distances from the real surface, over `errorCount` points. */
  errors = 0;
  errorCount = 0;

  constructor(
    private readonly made: FaultyPart,
    private readonly random: Random,
    private readonly strays: number,
  ) {}

  /** Gives the function that sweeps one line of the pass. */
  begin(pass: Pass, lines: number, perLine: number): (line: number) => void {
    const { made, random } = this;
    const { frame: f, sensor, setup, viewpoint } = pass;
    const { caster, obstacles } = setup;
    const { hit } = made;
    // No two scans put their points in quite the same places.
    const [linePhase, rayPhase] = [random(), random()];
    const beams = new Float64Array(3 * perLine);
    for (let ray = 0; ray < perLine; ray++) {
      const angle = ((ray + rayPhase) / perLine - 0.5) * viewpoint.sweep * DEGREE;
      for (let axis = 0; axis < 3; axis++)
        beams[3 * ray + axis] = Math.cos(angle) * f[9 + axis] + Math.sin(angle) * f[3 + axis];
    }
    // The view's own error is an offset and two tilts, each with a third of its variance over the widest pass.
    const [offset, lean, pitch] = [1 / Math.sqrt(3), 2, 2].map(
      (share) => share * sensor.viewError * gaussian(random),
    );
    const reach = STRAY_REACH * diagonalOf(made.part.bounds);

    return (line) => {
      this.makeRoom(perLine);
      const along = ((line + linePhase) / lines - 0.5) * viewpoint.travel;
      const ox = f[0] + along * f[6];
      const oy = f[1] + along * f[7];
      const oz = f[2] + along * f[8];
      for (let ray = 0; ray < perLine; ray++) {
        const dx = beams[3 * ray];
        const dy = beams[3 * ray + 1];
        const dz = beams[3 * ray + 2];
        const toObstacle = rangeToBoxes(obstacles, ox, oy, oz, dx, dy, dz);
        const toPart = caster.cast(ox, oy, oz, dx, dy, dz, 0, Math.min(toObstacle, sensor.farthest));
        const isPart = toPart < Infinity;
        let range = isPart ? toPart : toObstacle;
        if (range < sensor.nearest || range > sensor.farthest) continue;
        const x = ox + range * dx;
        const y = oy + range * dy;
        const z = oz + range * dz;
        if (isPart) range += made.land(caster, x, y, z, dx, dy, dz);
        else setup.normalOfObstacle(x, y, z, hit);
        if (Number.isNaN(range)) continue;
        const facing = -(hit.nx * dx + hit.ny * dy + hit.nz * dz);
        const variance = pass.varianceOf(facing, hit.nx * f[6] + hit.ny * f[7] + hit.nz * f[8], range);
        if (variance === Infinity || !pass.returns(x, y, z, -dx, -dy, -dz, range)) continue;
        if (sensor.dropouts > 0 && random() < sensor.dropouts) continue;

        const aside = ((ray / perLine - 0.5) * viewpoint.sweep) / sensor.maxSweep;
        const smooth = offset + lean * aside + (pitch * along) / sensor.maxTravel;
        let error = Math.sqrt(variance) * gaussian(random) + smooth;
        if (this.strays > 0 && random() < this.strays) {
          error = (random() < 0.5 ? -1 : 1) * reach * (0.02 + 0.98 * random());
        } else if (isPart) {
          this.errors += Math.abs(error * facing);
          this.errorCount++;
        }
        const at = 3 * this.count;
        this.points[at] = ox + (range + error) * dx;
        this.points[at + 1] = oy + (range + error) * dy;
        this.points[at + 2] = oz + (range + error) * dz;
        this.variances[this.count++] = variance;
      }
    };
  }

  private makeRoom(more: number): void {
    const { points, variances, count } = this;
    if (count + more <= variances.length) return;
    const room = Math.min(2 * (count + more), MAX_POINTS + more);
    (this.points = new Float64Array(3 * room)).set(points);
    (this.variances = new Float32Array(room)).set(variances);
  }
}
