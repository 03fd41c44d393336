import type { CollectionCustomizer } from 'coppice';

export function customizeCategory(category: CollectionCustomizer): void {
  category.addRollup('product_count', { relation: 'products', operation: 'Count' });
}
