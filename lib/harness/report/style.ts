export const BASE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --line: #dfe3e8; --ink: #1b2027; --faint: #5b6573;
  --good: #17753a; --bad: #c22030; --bad-wash: #fdf0f1; --warn: #8a5a00; --accent: #2f66d0;
  --mono: ui-monospace, "Cascadia Mono", Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d24; --line: #2d333d; --ink: #e4e8ee; --faint: #98a2b0;
    --good: #55c97c; --bad: #ff8088; --bad-wash: #2b1a1f; --warn: #e2b04a; --accent: #76a4f7;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 96rem; margin: 0 auto; padding: 2rem clamp(1rem, 3vw, 2.5rem) 4rem;
  font: 15px/1.45 system-ui, "Segoe UI", sans-serif;
  color: var(--ink); background: var(--page); overflow-wrap: anywhere;
}
header { margin-bottom: 1.5rem; }
header p { display: flex; flex-wrap: wrap; gap: 0 1.5rem; margin: 0; color: var(--faint); font-size: .875rem; }
h1 { margin: .5rem 0 .35rem; font-size: 1.6rem; line-height: 1.25; font-weight: 650; }
h2, .verdict { font-size: .75rem; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
h2 { margin: 0 0 .6rem; color: var(--faint); }
.verdict { padding: .25rem .6rem; border-radius: 1rem; color: var(--card); background: var(--good); }
.failed .verdict { background: var(--bad); }
.card { margin: 0 0 .75rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.card:empty { display: none; }
pre { margin: 0; font: .8125rem/1.55 var(--mono); tab-size: 4; }
img { display: block; max-width: 100%; }
summary { cursor: pointer; }
.note { margin: 0 0 .6rem; color: var(--faint); font-size: .875rem; }
.source { color: var(--faint); font: .75rem var(--mono); }

.error { padding: 1rem 1.25rem; border-left: 4px solid var(--bad); }
.error h2 { color: var(--bad); font-size: .9375rem; letter-spacing: 0; text-transform: none; }
.error pre { white-space: pre-wrap; font-size: .875rem; }
.error .context { margin-top: .75rem; color: var(--faint); font-size: .75rem; }
`;

export const REPORT_STYLE = `
main { display: grid; gap: 1.75rem; grid-template-columns: minmax(0, 1fr); margin-top: 1.75rem; }
@media (min-width: 72rem) { main:has(#evidence) { grid-template-columns: minmax(0, 6fr) minmax(0, 5fr); } }

.comparison { margin-top: 1.75rem; }
.comparison h2 .source { margin-left: .4rem; letter-spacing: 0; text-transform: none; }
.comparison > div { display: grid; gap: 0 .75rem; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); }
.comparison figure { padding: .55rem .9rem .9rem; }
.comparison figcaption { margin-bottom: .5rem; font-weight: 600; text-transform: capitalize; }
.comparison img { outline: 1px solid var(--line); }

ol { padding: 0; list-style: none; overflow: hidden; }
li + li { border-top: 1px solid var(--line); }
.step {
  display: grid; grid-template-columns: 3.4rem 1rem minmax(0, 1fr) 4rem 4.5rem;
  gap: 0 .6rem; align-items: baseline; padding: .5rem .9rem; --tone: var(--accent);
}
.start, .took { color: var(--faint); font: .75rem var(--mono); text-align: right; white-space: nowrap; }
.mark { color: var(--good); font-weight: 700; text-align: center; }
.what { display: flex; flex-wrap: wrap; gap: 0 .75rem; align-items: baseline; }
.what {
  padding-left: calc(var(--depth) * 1.25rem);
  background: repeating-linear-gradient(to right, var(--line) 0 2px, #0000 2px 1.25rem) 0 0 / calc(var(--depth) * 1.25rem) 100% no-repeat;
}
.title { font-size: .875rem; white-space: pre-wrap; }
.fixture { --tone: var(--faint); }
.fixture.passed .title { color: var(--faint); }
.step.failed { --tone: var(--bad); background: var(--bad-wash); }
.step.cancelled, .step.pending, .remark { --tone: var(--warn); }
.step:not(.passed) :is(.mark, .cause) { color: var(--tone); }
.step.failed .title, .group .title { font-weight: 600; }
.remark .what { grid-column: 3 / -1; color: var(--warn); }
.cause { flex-basis: 100%; margin-top: .2rem; font-size: .8125rem; }
.track { position: relative; height: 6px; border-radius: 3px; background: var(--line); }
.track i { position: absolute; height: 100%; min-width: 2px; border-radius: 3px; background: var(--tone); }
.gap { padding: .6rem; color: var(--faint); background: var(--page); text-align: center; font-size: .875rem; }

.shot { grid-column: 3 / -1; margin: .5rem 0 .25rem; }
.shot summary, .zoom summary { position: relative; display: block; width: fit-content; cursor: zoom-in; }
.shot summary { max-width: 18rem; overflow: hidden; border-radius: 4px; box-shadow: 0 0 0 1px var(--line); }
.shot[open] { grid-column: 1 / -1; }
.shot[open] summary { max-width: 100%; cursor: zoom-out; }
.target { position: absolute; outline: 2px solid #ff2d78; outline-offset: -1px; box-shadow: 0 0 0 2px #fff, 0 0 0 100vmax #0004; }

.exhibit { overflow: hidden; }
.exhibit > summary { padding: .55rem .9rem; font-weight: 600; }
.exhibit > summary .source { margin-left: .4rem; }
.exhibit[open] > summary { border-bottom: 1px solid var(--line); }
.exhibit pre { max-height: 32rem; padding: .75rem .9rem; overflow: auto; white-space: pre-wrap; font-size: .75rem; }
.exhibit .note { margin: .75rem .9rem; }
.zoom[open] { position: fixed; inset: 0; z-index: 1; overflow: auto; background: #000d; }
.zoom[open] summary { display: grid; place-items: center; min-width: 100%; min-height: 100%; cursor: zoom-out; }
.zoom[open] img { max-width: none; }
@media (max-width: 40rem) {
  .step { grid-template-columns: 2.8rem 1rem minmax(0, 1fr) 3.6rem; }
  .track { display: none; }
}
`;
