import type { CourierOrder } from "./blocks.js";

// A worker that carries blocks from the server to the speaker. On the main thread they would wait for drawing.
addEventListener("message", ({ data: { port, address } }: MessageEvent<CourierOrder>) => {
  const socket = new WebSocket(address);
  socket.binaryType = "arraybuffer";
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => port.postMessage(data, [data]);
  socket.onopen = () => {
    port.onmessage = ({ data: wanted }: MessageEvent<number>) => {
      if (wanted === 0) socket.close();
      else if (socket.readyState === WebSocket.OPEN) socket.send(new Uint8Array(wanted));
    };
  };
});
