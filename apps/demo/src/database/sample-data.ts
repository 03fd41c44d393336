const list = (text: string): string[] => text.trim().split(/\s*,\s*/);

/** Names, streets and cities that go together. In an address, each # stands for a digit. */
export const COUNTRIES = [
  {
    name: 'United Kingdom',
    firstNames: list('Amelia, Oliver, Priya, Callum, Isla, Tariq, Freya, Rhys, Niamh, Kofi, Harriet, Owen'),
    lastNames: list("Hughes, Patel, O'Neill, Whitaker, Okafor, Fraser, Bennett, Chowdhury, Lloyd, Ashworth"),
    streets: list('1# Mill Lane, 4# Orchard Road, 2# Canal Street, 1## Station Road, 3# Priory Close'),
    cities: { London: 'N1 #QP', Bristol: 'BS6 #TL', Leeds: 'LS7 #AW', Edinburgh: 'EH3 #JD' },
  },
  {
    name: 'France',
    firstNames: list('Camille, Théo, Inès, Malik, Léa, Étienne, Margaux, Hugo, Anaïs, Baptiste'),
    lastNames: list('Lefèvre, Moreau, Benali, Girard, Rousseau, Nguyen, Chevalier, Da Costa, Perrin'),
    streets: list('1# rue des Lilas, 2# avenue Pasteur, 5# quai des Tanneurs, 3# rue du Marché'),
    cities: { Paris: '7501#', Lyon: '69004', Nantes: '44000', Marseille: '1301#' },
  },
  {
    name: 'Germany',
    firstNames: list('Lena, Jonas, Elif, Matthias, Greta, Emre, Johanna, Felix, Marlene, Jörg'),
    lastNames: list('Schröder, Vogel, Kaya, Brandt, Neumann, Krüger, Albrecht, Lehmann, Winkler'),
    streets: list('Lindenstraße 1#, Am Mühlbach 2#, Gartenweg 4#, Kastanienallee 7#'),
    cities: { Berlin: '1043#', Hamburg: '2276#', München: '8033#', Leipzig: '0410#' },
  },
  {
    name: 'Spain',
    firstNames: list('Lucía, Mateo, Carmen, Iñigo, Núria, Álvaro, Paloma, Diego'),
    lastNames: list('García, Navarro, Ibáñez, Serrano, Molina, Ortega, Del Río, Castillo'),
    streets: list('Calle Mayor 2#, Paseo del Olmo 1#, Calle de la Paz 4#'),
    cities: { Madrid: '2801#', Valencia: '4602#', Sevilla: '4101#' },
  },
  {
    name: 'Sweden',
    firstNames: list('Astrid, Nils, Saga, Björn, Linnéa, Samir, Ebba'),
    lastNames: list('Lindqvist, Åberg, Holm, Sjöberg, Haddad, Ekström, Nyman'),
    streets: list('Storgatan 1#, Björkvägen 3#, Hamngatan 2#'),
    cities: { Stockholm: '116 2#', Göteborg: '413 0#', Malmö: '211 4#' },
  },
];

export const JOBS = list(`Illustrator, Art teacher, Student, Graphic designer, Architect, Printmaker, Painter,
  Calligrapher, Set designer, Bookbinder, Animator, Textile designer, Sign painter, Conservator`);

export const TAGS = list('Regular, Workshop, Student discount, Trade, School, Gift buyer, Press');

export const CUSTOMER_NOTES = [
  'Prefers to collect from the shop.',
  'Wants to hear when cotton paper is back in stock.',
  'Invoices go to the studio, parcels to the home address.',
  '**Allergic to solvents**: suggest water-based products.',
  'Met at the spring print fair.',
];

export const ORDER_NOTES = list(
  'Gift wrap please, Leave with a neighbour, Needed by Friday, Ship the paper flat',
);

const COLOURS = list('ultramarine, burnt sienna, sap green, lemon yellow, crimson');

/** By category: a line of products, its price in cents, and its variants. */
export const PRODUCT_LINES: Record<string, [line: string, cents: number, variants: string[]][]> = {
  Paint: [
    ['Watercolour tube', 790, COLOURS],
    ['Gouache jar', 1150, COLOURS],
    ['Oil colour set', 3400, list('6 tubes, 12 tubes, 24 tubes')],
  ],
  Paper: [
    ['Sketchbook', 950, list('A6, A5, A4, A3')],
    ['Cotton paper block', 2200, list('hot pressed, cold pressed, rough')],
  ],
  Brushes: [
    ['Round brush', 520, list('size 2, size 6, size 10')],
    ['Flat wash brush', 1280, list('20 mm, 40 mm')],
  ],
  Drawing: [
    ['Graphite pencil', 180, list('HB, 2B, 6B')],
    ['Drawing ink', 640, list('black, sepia, indigo')],
    ['Soft pastels', 1900, list('box of 12, box of 36')],
  ],
  Printmaking: [
    ['Lino block', 420, list('small, medium, large')],
    ['Carving tools', 2600, list('set of 5, set of 8')],
  ],
  Studio: [
    ['Stretched canvas', 1100, list('30 × 40 cm, 50 × 70 cm, 80 × 100 cm')],
    ['Beech easel', 8900, list('table, field, studio')],
  ],
};
