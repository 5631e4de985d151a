/** Of the HTML report, for screen and paper. */
export const STYLE = `
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #1d2129; background: #fff; font: 15px/1.45 system-ui, sans-serif; overflow-wrap: break-word; print-color-adjust: exact }
h1 { margin: 0; font-size: 1.6rem }
h2 { margin: 2.5rem 0 .75rem; padding-bottom: .3rem; border-bottom: 2px solid #1d2129; font-size: 1.2rem; break-after: avoid }
h3 { margin: 0; font-size: 1rem }
p, ul { margin: .35rem 0 }
a { color: inherit }
i { display: inline-block; width: .7em; height: .7em; margin-right: .45em; border-radius: 50% }
.verdict { margin: 1.2rem 0; font-size: 1.2rem }
table { width: 100%; border-collapse: collapse }
th, td { padding: .5rem 1rem .5rem 0; border-top: 1px solid #ddd; text-align: left; vertical-align: top }
tbody th { width: 26%; overflow-wrap: anywhere }
td:last-child:nth-child(3) { width: 20% }
thead th, dt, .detail, .cited, figcaption { color: #555b66; font-weight: 400 }
.cited, figcaption { font-size: .8rem }
.lined-up { color: #17683a } .unknown, .warning .tag { color: #845400 } .out, .error .tag { color: #bf2620 } .info .tag { color: #555b66 }
.tag { margin-right: .3em; font-size: .75rem; letter-spacing: .04em; text-transform: uppercase }
figure { max-width: 44rem; margin: 1rem auto }
article, .place { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 1.2rem; align-items: start; padding: .9rem 0 }
article { border-top: 1px solid #ddd }
article, figure, tr, .place { break-inside: avoid }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .25rem 1rem; margin: 0 }
dd { margin: 0 }
svg, img { box-sizing: border-box; width: 100%; border: 1px solid #ddd; border-radius: 6px; background: #fbfaf7 }
svg text { fill: #1d2129; stroke: #fbfaf7; stroke-width: 3; paint-order: stroke; font-size: 13px }
figure text { font-size: 9px }
.layer { fill-opacity: .16; stroke-width: .8; stroke-linejoin: round }
.rule { fill: none; stroke: #1d2129 }
@media screen and (width < 640px) { article, .place { grid-template-columns: minmax(0, 1fr) } }
@page { margin: 16mm }
@media print { body { margin: 0; padding: 0; font-size: 10pt } a { text-decoration: none } }
`;
