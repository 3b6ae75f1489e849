import { Injectable, type OnApplicationShutdown } from "@nestjs/common";
import { type Board, driverOptions, outputsOf, readBoard } from "@glowsign/panel";
import type { Frame } from "@glowsign/playback";
import type { Size } from "@glowsign/proto/common";
import { Clock, Log } from "@glowsign/service";
import type { DisplaySettings, OutputSettings } from "@glowsign/settings";
import type { Status } from "@glowsign/status";
import { DdpOutput } from "./ddp.output.js";
import { Hub75Output } from "./hub75/hub75.output.js";
import { PanelDriver } from "./hub75/panel.driver.js";
import { Mounting } from "./mounting.js";
import type { Output } from "./output.js";
import { TerminalOutput } from "./terminal.output.js";

export interface OutputHealth {
  readonly name: string;
  readonly trouble?: Status;
}

interface OpenOutput {
  readonly output: Output;
  /** It shows one face, upright, however the panels are hung. */
  readonly isPreview: boolean;
  trouble?: Status;
}

/** The outputs that the settings ask for. One whose settings have not changed is left alone. */
@Injectable()
export class Outputs implements OnApplicationShutdown {
  onHealthChange: (() => void) | undefined;
  private readonly open = new Map<string, OpenOutput>();
  private closing: Promise<unknown> = Promise.resolve();
  private board: Board | undefined;
  private mounting: Mounting | undefined;
  private frame: Frame | undefined;

  constructor(
    private readonly driver: PanelDriver,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Has to finish before `configure`, since the default outputs depend on the machine. */
  async prepare(): Promise<void> {
    this.board = await readBoard();
  }

  /** `size` is that of the frames to come. */
  configure(display: DisplaySettings, size: Size): void {
    const wanted = this.board ? outputsOf(display, this.board) : [];
    const keyOf = (settings: OutputSettings): string =>
      JSON.stringify(settings.type === "hub75" ? driverOptions(display) : settings);
    const byKey = new Map(wanted.map((settings) => [keyOf(settings), settings]));
    this.closeAllBut(byKey);

    const mounting = new Mounting(display);
    const isRemounted = mounting.key !== this.mounting?.key;
    if (isRemounted) this.mounting = mounting;
    const added = [...byKey].filter(([key]) => !this.open.has(key));
    for (const [key, settings] of added) this.open.set(key, this.start(settings, display));
    this.onHealthChange?.();

    const { frame } = this;
    const stillFits = frame?.width === size.width && frame.height === size.height;
    if (stillFits && (isRemounted || added.length > 0)) this.write(frame);
  }

  write(frame: Frame): void {
    this.frame = frame;
    let mounted: Frame | undefined;
    for (const { output, isPreview } of this.open.values()) {
      output.write(isPreview ? frame : (mounted ??= this.mounting?.apply(frame) ?? frame));
    }
  }

  health(): OutputHealth[] {
    return [...this.open.values()].map(({ output, trouble }) => ({ name: output.name, trouble }));
  }

  async onApplicationShutdown(): Promise<void> {
    this.closeAllBut(new Map());
    await this.closing;
  }

  private closeAllBut(kept: ReadonlyMap<string, unknown>): void {
    for (const [key, { output }] of this.open) {
      if (kept.has(key)) continue;
      this.open.delete(key);
      this.closing = Promise.all([this.closing, output.close()]);
    }
  }

  private start(settings: OutputSettings, display: DisplaySettings): OpenOutput {
    const output = this.create(settings, display);
    const entry: OpenOutput = { output, isPreview: settings.type === "terminal" };
    output.open((trouble) => {
      if (trouble?.reason === entry.trouble?.reason) return;
      entry.trouble = trouble;
      this.onHealthChange?.();
      if (trouble) this.log.warn(trouble, { output: output.name });
      else this.log.info("The output works again.", { output: output.name });
    });
    return entry;
  }

  private create(settings: OutputSettings, display: DisplaySettings): Output {
    switch (settings.type) {
      case "ddp":
        return new DdpOutput(settings, this.clock);
      case "terminal":
        return new TerminalOutput(process.stdout, this.clock);
      case "hub75":
        return new Hub75Output(display, this.driver, this.clock);
    }
  }
}
