import Plotly from 'plotly.js/lib/core'
import isosurface from 'plotly.js/lib/isosurface'
import scatter3d from 'plotly.js/lib/scatter3d'
import surface from 'plotly.js/lib/surface'

Plotly.register([isosurface, scatter3d, surface])
