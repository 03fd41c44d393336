import type { CollectionCustomizer } from 'coppice';
import { slug } from '../slug';

/** The file is named after the title. A portfolio that has no format yet gets one. */
export function customizePortfolio(portfolio: CollectionCustomizer): void {
  portfolio.replaceFieldWriting('title', title => ({
    title,
    format: { file_name: `${slug(title ?? '')}.pdf` },
  }));
}
