import { PRINT_INKS } from '../charts/drawing';

/** One column that prints on A4 and on Letter. */
export const REPORT_STYLE = `
:root {
  ${Object.entries(PRINT_INKS)
    .map(([ink, colour]) => `--chart-${ink}: ${colour};`)
    .join(' ')}
  --tint: #eaf2fa; color-scheme: light;
}
* { box-sizing: border-box; }
html { background: #eef0f3; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body {
  margin: 0; color: var(--chart-text); overflow-wrap: anywhere;
  font: 14px/1.45 Inter, "Segoe UI", "Helvetica Neue", Arial, "DejaVu Sans Condensed", system-ui, sans-serif;
}
main { max-width: 820px; margin: 24px auto; padding: 44px 52px; background: #fff; box-shadow: 0 1px 4px #0002; }
header {
  display: flex; justify-content: space-between; gap: 2em; padding-bottom: .5em;
  border-bottom: 2px solid var(--chart-main); color: var(--chart-muted);
}
header strong { color: var(--chart-text); }
h1 { margin: .8em 0 .3em; font-size: 1.9em; line-height: 1.2; letter-spacing: -.01em; }
h2 { margin: 1.9em 0 .4em; font-size: 1.25em; }
h3 { margin: 1.3em 0 .3em; font-size: 1em; }
h2, h3, h2 + p, h3 + p { break-after: avoid; }
p { margin: .4em 0; }
ul { margin: 0; padding-left: 1.1em; }
.lead { font-size: 1.1em; }
.note, footer { color: var(--chart-muted); font-size: .9em; }
footer { margin-top: 2.5em; padding-top: .5em; border-top: 1px solid var(--chart-grid); }
.alert { margin: .9em 0; padding: .5em .9em; border-left: 4px solid var(--chart-second); background: #fdf2e6; }
.alert p { margin: .15em 0; }
.tag {
  padding: 0 .5em; border: 1px solid; border-radius: 1em; color: var(--chart-main); font-size: .85em; white-space: nowrap;
}
#options td { overflow-wrap: normal; }
#options td:last-child { font-weight: 400; }
#options .figure + :not(.figure) { padding-left: 1.4em; }
.name, code { font-family: ui-monospace, Consolas, Menlo, "DejaVu Sans Mono", monospace; font-size: .92em; }
th.name { font-family: inherit; }
.chips code {
  display: inline-block; margin: 0 .1em .25em 0; padding: .05em .5em; border-radius: 4px; background: var(--tint);
}
.cards { display: grid; grid-template-columns: repeat(3, 1fr); gap: .8em; margin: 1.1em 0 .6em; }
.card { padding: .7em .9em .9em; border: 1px solid var(--chart-grid); border-radius: 6px; }
.card b { display: block; font-size: 2.1em; line-height: 1.25; white-space: nowrap; }
.card.after { border-color: var(--chart-main); background: var(--tint); }
.card.after b { color: var(--chart-main); }
.meter { display: block; height: .55em; margin-top: .5em; background: var(--chart-grid); }
.meter i { display: block; height: 100%; background: var(--chart-muted); }
.meter + .note { display: block; margin-top: .5em; }
.after .meter { background: #fff; }
td .meter { width: 8em; margin: .45em 0 0; background: none; }
.after .meter i, td .meter i { background: var(--chart-main); }
dl { margin: .9em 0; }
dl div { display: flex; gap: 1em; padding: .45em 0; border-top: 1px solid var(--chart-grid); break-inside: avoid; }
dt { flex: 0 0 9.5em; font-weight: 600; }
dd { flex: 1; min-width: 0; margin: 0; }
.compact dl div { padding: .2em 0; }
.compact dt { flex-basis: 12.5em; }
#settings dl { columns: 2 20em; column-gap: 2em; }
#settings dt { flex-basis: 11.5em; }
table { width: 100%; margin: .7em 0; border-collapse: collapse; font-size: .93em; }
th, td { padding: .22em .6em; border-bottom: 1px solid var(--chart-grid); text-align: left; vertical-align: top; }
th { border-color: var(--chart-muted); color: var(--chart-muted); font-size: .92em; vertical-align: bottom; overflow-wrap: normal; }
tr, figure, .cards, .together { break-inside: avoid; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
td.figure { white-space: nowrap; }
.figure + :not(.figure) { padding-left: 2.5em; }
.marked { background: var(--tint); font-weight: 600; }
figure { margin: .9em 0; }
figure > svg { display: block; width: 100%; overflow: visible; }
figcaption { display: flex; flex-wrap: wrap; justify-content: center; gap: .2em 1.5em; margin-top: .3em; font-size: .88em; }
figcaption svg { margin-right: .5em; vertical-align: -1px; }
a { color: var(--chart-main); }
@page { margin: 16mm 17mm; }
@media screen and (max-width: 640px) {
  main { margin: 0; padding: 20px; }
  .cards { grid-template-columns: 1fr; }
  dl div { display: block; }
}
@media print {
  html { background: none; }
  body { font-size: 9.5pt; }
  main { max-width: none; margin: 0; padding: 0; box-shadow: none; }
  #recommendation { break-after: page; }
  #recommendation + section h2 { margin-top: 0; }
  a { color: inherit; text-decoration: none; }
}
`;
