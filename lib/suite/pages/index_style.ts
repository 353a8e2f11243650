export const INDEX_STYLE = `
body { max-width: 72rem; }
section { margin-top: 1.75rem; }
a { color: var(--accent); }
.is-failed { --tone: var(--bad); }
.is-flaky { --tone: var(--warn); }
.is-skipped { --tone: var(--faint); }
.is-passed { --tone: var(--good); }

nav { display: flex; flex-wrap: wrap; gap: .75rem; }
nav .card { flex: 0 1 9rem; margin: 0; padding: .6rem .9rem; color: var(--faint); text-decoration: none; }
nav .card:hover { border-color: var(--tone); }
nav b { display: block; color: var(--tone); font-size: 1.5rem; line-height: 1.2; }
#problems { margin-top: 1.75rem; }
#problems pre + pre { margin-top: .6rem; }

.file { margin-bottom: .5rem; }
.file summary { display: flex; gap: .6rem; align-items: baseline; padding: .55rem .9rem; }
.file summary::before { content: "▸"; flex: 0 0 1rem; color: var(--faint); text-align: center; }
.file[open] summary::before { content: "▾"; }
.file summary .note { margin: 0 auto 0 0; white-space: nowrap; }
.path { font: 600 .8125rem var(--mono); }
.took { color: var(--faint); font: .75rem var(--mono); white-space: nowrap; }
ol { margin: 0; padding: 0; list-style: none; }
li {
  display: grid; grid-template-columns: 1rem minmax(0, 1fr) auto; gap: .25rem .6rem; align-items: baseline;
  padding: .45rem .9rem; border-top: 1px solid var(--line); font-size: .875rem;
  content-visibility: auto; contain-intrinsic-size: auto 1.3rem;
}
.mark { color: var(--tone); font-weight: 700; text-align: center; }
.name { white-space: pre-wrap; }
.is-failed .name { font-weight: 600; }
li a { margin-left: .5rem; white-space: nowrap; }
li pre, li .note { grid-column: 2 / -1; margin: 0; }
li pre {
  max-height: 18rem; margin: .15rem 0 .3rem; padding: .6rem .75rem; overflow: auto; white-space: pre-wrap;
  border-left: 3px solid var(--tone); border-radius: 4px; background: var(--page); font-size: .75rem;
}
`;
