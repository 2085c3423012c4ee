import { startControls } from "./controls/controls.js";
import { part } from "./core/dom.js";
import { complain, notify } from "./core/notices.js";
import { Outlines } from "./core/outlines.js";
import { Playhead } from "./core/playhead.js";
import { Score } from "./core/score.js";
import { Server } from "./core/server.js";
import { Signal } from "./core/signal.js";
import type { Studio } from "./core/studio.js";
import { startDocuments } from "./documents/documents.js";
import { startEditor } from "./editor/editor.js";
import { startExporting } from "./exporting/exporting.js";
import { startInspector } from "./inspector/inspector.js";
import { startRoom } from "./room/room.js";
import { startSource } from "./source/source.js";
import { startTimeline } from "./timeline/timeline.js";
import { startTransport } from "./transport/transport.js";

const server = await Server.connect();
const studio: Studio = { server, score: new Score(server), playhead: new Playhead(), selected: new Signal(0) };

server.on("warning", (warning) => notify(warning, "warning"));
studio.score.piece.watch((piece) => {
  studio.selected.value = Math.max(0, Math.min(studio.selected.value, (piece?.streams.length ?? 0) - 1));
});

startDocuments(part("document"), studio).catch(complain);
startExporting(part("actions"), studio);
startTransport(part("transport"), studio).catch(complain);
startEditor(part("editor"), studio).catch(complain);
startRoom(part("room"), studio);
startSource(part("source"), studio);
startTimeline(part("timeline"), studio);

const outlines = new Outlines(studio);
startInspector(part("inspector"), outlines);
startControls(part("controls"), outlines);
