// Fetches files from other hosts, which happens only when the user asks.
import { signal } from "@preact/signals";
import { isRefusal, type Refusal } from "../engine/refusal.ts";
import { counting } from "./counting.ts";
import type { Activity } from "./input.ts";

export const downloading = signal<Activity & { cancel: () => void }>();
export const downloadRefusal = signal<Refusal>();

const byHand = "download the file yourself and drop it here.";

/** The address of the file itself, where that of GitHub's page about it was given. */
function toAddress(written: string): URL {
  const text = written.trim();
  const full = /^[a-z]+:\/\//i.test(text) ? text : `https://${text}`;
  const raw = full.replace(
    /^https:\/\/github\.com\/([^/]+\/[^/]+)\/(blob|raw)\//,
    "https://raw.githubusercontent.com/$1/",
  );
  const url = URL.canParse(raw) && !/^[^/]*\s/.test(text) ? new URL(raw) : undefined;
  const isLocal = url?.protocol === "http:" && ["127.0.0.1", "localhost"].includes(url.hostname);
  if (url && (url.protocol === "https:" || isLocal)) return url;
  throw {
    problem: "That is not a secure web address.",
    cure: `Give one that starts with https://, or ${byHand}`,
  } satisfies Refusal;
}

function fileName({ pathname, hostname }: URL): string {
  const name = pathname.split("/").findLast(Boolean) ?? hostname;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

async function fetchFile(url: URL, signal: AbortSignal, tell: (activity: Activity) => void): Promise<File> {
  const file = fileName(url);
  const refuse = (problem: string, cure: string) => Promise.reject({ file, problem, cure } satisfies Refusal);
  tell({ text: `Downloading ${file}` });
  const response = await fetch(url, { signal, credentials: "omit", referrerPolicy: "no-referrer" }).catch(
    () =>
      refuse(
        `${url.host} could not be reached, or does not let other sites read its files.`,
        `Check the connection, or ${byHand}`,
      ),
  );
  if (!response.ok) {
    const answer = response.status === 404 ? "has no such file" : "did not give the file";
    return refuse(
      `${url.host} ${answer} (error ${response.status}).`,
      "Check the address, or try again later.",
    );
  }
  if (response.headers.get("content-type")?.startsWith("text/html")) {
    return refuse("This is a web page, and not a file of text.", `Give the file’s own address, or ${byHand}`);
  }
  // Where the host compresses, this is less than what arrives.
  const total = Number(response.headers.get("content-length"));
  const progress = counting((bytes) =>
    tell({
      text: `Downloading ${file}: ${(bytes / 1e6).toFixed(1)} MB`,
      share: bytes <= total ? bytes / total : undefined,
    }),
  );
  const blob = await new Response(response.body?.pipeThrough(progress))
    .blob()
    .catch(() => refuse("The download broke off.", "Check the connection, and try again."));
  return new File([blob], file, { lastModified: 0 });
}

/** All of the files, or nothing if one fails or the user cancels. */
export async function downloadFiles(addresses: string[]): Promise<File[] | undefined> {
  downloading.peek()?.cancel();
  downloadRefusal.value = undefined;
  const controller = new AbortController();
  const cancel = () => {
    if (!controller.signal.aborted) downloading.value = undefined;
    controller.abort();
  };
  const tell = (activity: Activity) => {
    if (!controller.signal.aborted) downloading.value = { ...activity, cancel };
  };
  try {
    const files: File[] = [];
    for (const url of addresses.map(toAddress)) files.push(await fetchFile(url, controller.signal, tell));
    return controller.signal.aborted ? undefined : files;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (!controller.signal.aborted) downloadRefusal.value = error;
    return undefined;
  } finally {
    cancel();
  }
}
