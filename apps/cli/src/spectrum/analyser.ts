import Fft from "fft.js";

const LOWEST_HZ = 45;
const HIGHEST_HZ = 16_000;
/** Long enough to tell bass notes apart, and short enough to follow a drum. */
const WINDOW_SECONDS = 0.08;
/** Between an empty bar and a full one. */
const RANGE_DB = 45;
/** Music loses about this much with each octave, so without it the right-hand bars would hardly move. */
const TILT_DB_PER_OCTAVE = 3;
/** The top of the scale follows the loudest band, but not so far down that a microphone's hiss fills the sign. */
const LOWEST_CEILING_DB = -30;
const CEILING_FALL_DB_PER_SECOND = 3;

/** Turns sound into the levels of bands that are evenly spaced in pitch. */
export class Analyser {
  /** In hertz. There is one more than there are bands. */
  readonly edges: readonly number[];
  private readonly fft: Fft;
  private readonly recent: Float32Array;
  private readonly hann: Float32Array;
  private readonly spectrum: number[];
  private ceilingDb = LOWEST_CEILING_DB;

  constructor(
    private readonly rate: number,
    bands: number,
  ) {
    const size = 2 ** Math.round(Math.log2(rate * WINDOW_SECONDS));
    const span = Math.min(HIGHEST_HZ, rate / 2) / LOWEST_HZ;
    this.edges = Array.from({ length: bands + 1 }, (_, edge) => LOWEST_HZ * span ** (edge / bands));
    this.fft = new Fft(size);
    this.spectrum = this.fft.createComplexArray() as number[];
    this.recent = new Float32Array(size);
    this.hann = this.recent.map((_, index) => Math.sin((Math.PI * index) / size) ** 2);
  }

  /** Each band's level from 0 to 1, lowest first, once these samples have followed the earlier ones. */
  hear(samples: Float32Array): number[] {
    const { recent, hann, edges } = this;
    const newest = samples.subarray(-recent.length);
    recent.copyWithin(0, newest.length).set(newest, recent.length - newest.length);
    // A microphone's constant offset would otherwise leak into the lowest bands.
    const offset = recent.reduce((sum, sample) => sum + sample, 0) / recent.length;
    this.fft.realTransform(
      this.spectrum,
      recent.map((sample, index) => (sample - offset) * (hann[index] ?? 0)),
    );

    const decibels = edges.slice(1).map((toHz, band) => this.decibelsIn(edges[band] ?? 0, toHz));
    const fallenDb = this.ceilingDb - (CEILING_FALL_DB_PER_SECOND * samples.length) / this.rate;
    this.ceilingDb = Math.max(LOWEST_CEILING_DB, fallenDb, ...decibels);
    return decibels.map((level) => Math.max(0, 1 + (level - this.ceilingDb) / RANGE_DB));
  }

  /** The strongest part of a band. One that is narrower than a bin is read between its two nearest. */
  private decibelsIn(fromHz: number, toHz: number): number {
    const binsPerHz = this.recent.length / this.rate;
    const middleHz = Math.sqrt(fromHz * toHz);
    const [below, share] = [Math.floor(middleHz * binsPerHz), (middleHz * binsPerHz) % 1];
    let strongest = this.amplitudeAt(below) * (1 - share) + this.amplitudeAt(below + 1) * share;
    for (let bin = Math.ceil(fromHz * binsPerHz); bin < toHz * binsPerHz; bin++)
      strongest = Math.max(strongest, this.amplitudeAt(bin));
    return 20 * Math.log10(strongest) + TILT_DB_PER_OCTAVE * Math.log2(middleHz / 1000);
  }

  private amplitudeAt(bin: number): number {
    return (4 * Math.hypot(this.spectrum[2 * bin] ?? 0, this.spectrum[2 * bin + 1] ?? 0)) / this.recent.length;
  }
}
