const reportMilliseconds = 100;

/** Passes bytes on, and says now and then how many there have been. */
export function counting(onCount: (bytes: number) => void) {
  let [bytes, due] = [0, 0];
  return new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(chunk, next) {
      bytes += chunk.length;
      next.enqueue(chunk);
      if (performance.now() < due) return;
      due = performance.now() + reportMilliseconds;
      onCount(bytes);
    },
  });
}
