/** What a list takes besides its own parameters, to be sent as a file. */
export const EXPORT_PARAMETERS = ['format', 'delimiter', 'decimal'];
