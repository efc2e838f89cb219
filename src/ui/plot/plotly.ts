import contour from 'plotly.js/lib/contour'
import Plotly from 'plotly.js/lib/core'
import drawing from 'plotly.js/src/components/drawing'
import createPlotlyComponent from 'react-plotly.js/factory'

Plotly.register([contour])

export const PlotlyComponent = createPlotlyComponent(Plotly)
export const { toImage } = Plotly

/** Plotly keeps each tick label's size under its place too, after a ~, so its cache would grow with every chart. */
export function forgetLabelPlaces(): void {
  drawing.savedBBoxes = Object.fromEntries(Object.entries(drawing.savedBBoxes).filter(([key]) => !key.includes('~')))
}
