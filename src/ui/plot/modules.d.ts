declare module 'plotly.js/lib/core' {
  const Plotly: {
    register(modules: unknown[]): void
    toImage(
      figure: unknown,
      options: { format: string; width: number; height: number; imageDataOnly: true },
    ): Promise<string>
  }
  export default Plotly
}

declare module 'plotly.js/lib/*' {
  const traceModule: unknown
  export default traceModule
}
