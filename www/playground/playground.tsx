import { Dialog } from "../components/dialog.tsx";
import { Icon, IconButton } from "../components/icon.tsx";
import { Problem } from "../components/problem.tsx";
import { DownloadMenu } from "./download-menu.tsx";
import { Lazy } from "./lazy.tsx";
import { ModeSwitch, teaching } from "./mode.tsx";
import { PanelTabs } from "./panel-tabs.tsx";
import { actions, dialogs } from "./registry.ts";
import { SentenceCard } from "./sentence-card.tsx";
import { Setup } from "./setup.tsx";
import { closeDialog, dialog, dismiss, type Notice, notices, openDialog, run } from "./store.ts";
import { Training } from "./training.tsx";
import "./playground.css";

const loadTeach = () => import("./teach/teach.tsx");

function NoticeLine({ notice: { id, message, action } }: { notice: Notice }) {
  const act = () => {
    dismiss(id);
    action?.run();
  };
  const buttons = (
    <div class="row">
      {action && (
        <button type="button" class="button" onClick={act}>
          {action.label}
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
  if (typeof message !== "string") return <Problem refusal={message}>{buttons}</Problem>;
  return (
    <div class="message">
      <p>{message}</p>
      {buttons}
    </div>
  );
}

function Notices() {
  const refusal = run.refusal.value;
  const forget = () => {
    run.notice.value = undefined;
  };
  return (
    <div class="notices" aria-live="polite">
      {refusal && (
        <Problem refusal={refusal}>
          <button type="button" class="button" onClick={() => run.play()}>
            Try again
          </button>
        </Problem>
      )}
      {run.notice.value && (
        <div class="message">
          <p>{run.notice.value}</p>
          <IconButton icon="close" label="Dismiss" onClick={forget} />
        </div>
      )}
      {notices.value.map((notice) => (
        <NoticeLine key={notice.id} notice={notice} />
      ))}
    </div>
  );
}

function OpenDialog() {
  const id = dialog.value;
  const open = id && dialogs[id];
  if (!open) return null;
  return (
    <Dialog
      key={id}
      title={open.title}
      wide={open.wide}
      onClose={() => dialog.peek() === id && closeDialog()}
    >
      <Lazy load={open.load} />
    </Dialog>
  );
}

export function Playground() {
  return (
    <div class={teaching.value ? "playground teaching" : "playground"}>
      <div class="playground-head">
        <Setup />
        <div class="row actions no-print">
          {actions.map(({ label, icon, dialog }) => (
            <button key={dialog} type="button" class="button" onClick={() => openDialog(dialog)}>
              <Icon name={icon} />
              {label}
            </button>
          ))}
          <DownloadMenu />
        </div>
      </div>
      <Notices />
      <ModeSwitch />
      {teaching.value ? (
        <section class="card sentence-card" aria-label="Teach">
          <Lazy load={loadTeach} />
        </section>
      ) : (
        <SentenceCard />
      )}
      <Training />
      {!teaching.value && <PanelTabs />}
      <OpenDialog />
    </div>
  );
}
