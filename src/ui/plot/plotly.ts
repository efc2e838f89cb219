import contour from 'plotly.js/lib/contour'
import Plotly from 'plotly.js/lib/core'
import createPlotlyComponent from 'react-plotly.js/factory'

Plotly.register([contour])

export const PlotlyComponent = createPlotlyComponent(Plotly)
export const { toImage } = Plotly
