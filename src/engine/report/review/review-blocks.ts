import type { Part } from '../../geometry/part';
import type { Measurement } from '../../inspect/measurement';
import { unwatched, type Job } from '../../job';
import { addScaled, type Vec3 } from '../../math/vec3';
import { readPins, type PinReading } from '../../review/pins';
import { pinName, type Cut, type Ends, type Review, type WallMap } from '../../review/review';
import { scanToCut, trustedScan } from '../../review/review-scan';
import { sectionOf } from '../../review/section';
import { placesOf, thicknessOf, type Thickness } from '../../review/thickness';
import type { Block, Row } from '../document/document';
import type { Drawing } from '../document/drawing';
import type { Format } from '../format';
import { rangeOfScan } from '../picture/colour-scale';
import { deviationsSeen, paintedPng } from '../picture/paint';
import { Raster, type Framing } from '../picture/raster';
import { isolated } from '../wording';
import { sectionDrawing } from './section-drawing';
import { fittingMagnification } from './section-fit';
import { automaticEnds, SHARE_RANGE, sharesOf } from './thickness-scale';
import { pinnedDrawing, PIXELS_PER_POINT, placeOfPin, VIEW } from './view-drawing';
import { readingInWords, THICKNESS_TITLES } from './wording';

const PIN_TITLES = { deviation: 'Deviation', thickness: 'Wall thickness', note: 'Note' };
const COLUMNS = [
  { head: 'No.', width: 32 },
  { head: 'Kind', width: 70 },
  { head: 'X, Y, Z', width: 120 },
  { head: 'Value', width: 96, isNumeric: true },
  { head: 'Note', width: 205 },
];
/** A note longer than this would be cut off in its cell, and goes beneath its row. */
const LONG_NOTE = 200;
const HOME: Vec3 = [0.62, -1, 0.8];

/** The report's pages for a review: the named views, a picture of each pin that they do not show, and the pins. */
export async function reviewBlocks(
  part: Part,
  measurement: Measurement,
  { views, pins }: Review,
  format: Format,
  job: Job = unwatched,
): Promise<Block[]> {
  const pictures = new Pictures(
    part,
    measurement,
    readPins(part, trustedScan(measurement), pins),
    format,
    job,
  );
  const blocks: Block[] = [];
  const add = (text: string, drawing: Drawing): void =>
    void blocks.push({ kind: 'figures', figures: [{ drawing, caption: { text, bold: true } }] });
  for (const [i, { name, camera, subject }] of views.entries()) {
    await job.progress('Drawing the named views', i / views.length);
    if (subject.shows === 'section') add(isolated(name), pictures.section(subject));
    else {
      const raster = pictures.raster(camera.toEye, camera.up, camera);
      add(
        isolated(name),
        subject.shows === 'thickness'
          ? await pictures.walls(raster, subject)
          : pictures.map(raster, subject.ends),
      );
    }
  }
  for (const reading of pictures.readings) {
    if (!reading.normal || pictures.shown.has(reading)) continue;
    await job.progress('Drawing the labels', 0);
    const eyes = [1, -1].map((side) => addScaled([0, 0, 0], HOME, side));
    for (const eye of [...eyes, addScaled(reading.normal, HOME, 0.05)]) {
      const raster = pictures.raster(eye, Math.abs(eye[2]) > 0.95 ? [0, 1, 0] : [0, 0, 1]);
      if (!placeOfPin(raster, reading)) continue;
      add(`Where ${pinName(reading.pin)} is`, pictures.map(raster));
      break;
    }
  }
  if (pins.length > 0)
    blocks.push({
      kind: 'table',
      columns: COLUMNS,
      rows: pictures.readings.map((each) => rowOf(each, format)),
    });
  if (blocks.length === 0) return [];
  const key =
    'Labels, sections and walls are read from the unfiltered scan, as it is aligned for the map. They have no uncertainty, and do not enter the verdict.';
  return [{ kind: 'heading', text: 'Review' }, ...blocks, { kind: 'paragraph', text: key, ink: 'muted' }];
}

function rowOf(reading: PinReading, format: Format): Row {
  const { pin, value, nominal } = reading;
  const text = pin.text ? isolated(pin.text) : '';
  const isLong = text.length > LONG_NOTE;
  return {
    cells: [
      { text: pinName(pin), bold: true },
      { text: PIN_TITLES[pin.kind] },
      { text: format.point(pin.at) },
      {
        text: readingInWords(reading, format),
        bold: Number.isFinite(value),
        detail: Number.isNaN(nominal)
          ? ''
          : Number.isNaN(value)
            ? 'not measured'
            : `nominal ${format.length(nominal)}`,
      },
      { text: isLong ? '' : text },
    ],
    remark: isLong ? text : undefined,
  };
}

class Pictures {
  /** The pins that a picture has shown so far. */
  readonly shown = new Set<PinReading>();
  private thickness?: Thickness;

  constructor(
    private readonly part: Part,
    private readonly measurement: Measurement,
    readonly readings: PinReading[],
    private readonly format: Format,
    private readonly job: Job,
  ) {}

  raster(toEye: Vec3, up: Vec3, framing?: Framing): Raster {
    return new Raster(
      this.part,
      toEye,
      up,
      PIXELS_PER_POINT * VIEW.width,
      PIXELS_PER_POINT * VIEW.height,
      framing,
    );
  }

  section({ plane, band, magnification }: Cut): Drawing {
    const section = sectionOf(this.part, scanToCut(this.measurement), plane, band);
    magnification ??= fittingMagnification(section);
    return sectionDrawing(section, { ...VIEW, magnification, format: this.format });
  }

  map(raster: Raster, ends?: Ends): Drawing {
    const { scan } = this.measurement;
    ends ??= rangeOfScan(scan.deviations, this.format.millimetresPerUnit);
    const png = paintedPng(raster, deviationsSeen(raster, scan), ends);
    return this.pinned(raster, png, 'Deviation', ends, 'Not scanned');
  }

  async walls(raster: Raster, { of, ends }: WallMap): Promise<Drawing> {
    const thickness = (this.thickness ??= await thicknessOf(
      this.part,
      trustedScan(this.measurement),
      this.job,
    ));
    ends ??= automaticEnds(thickness, of, this.format.millimetresPerUnit);

    const png = paintedPng(
      raster,
      deviationsSeen(raster, placesOf(thickness), sharesOf(thickness, of, ends)),
      SHARE_RANGE,
    );
    const unknown = of === 'nominal' ? 'No wall' : 'A side is unscanned, or too oblique';
    return this.pinned(raster, png, THICKNESS_TITLES[of], ends, unknown);
  }

  private pinned(raster: Raster, png: Uint8Array, title: string, ends: Ends, unknown: string): Drawing {
    for (const reading of this.readings) if (placeOfPin(raster, reading)) this.shown.add(reading);
    return pinnedDrawing(raster, png, this.readings, { title, ends, unknown }, this.format);
  }
}
