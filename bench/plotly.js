import contour from 'plotly.js/lib/contour'
import Plotly from 'plotly.js/lib/core'

Plotly.register([contour])

export default Plotly
