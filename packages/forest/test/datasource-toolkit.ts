// Stands in for Forest Admin's toolkit, which is found by the name of its path.

export class ConditionTree {}

export class ConditionTreeLeaf extends ConditionTree {}

export class ConditionTreeBranch extends ConditionTree {}

export const createBaseCollection = () =>
  class {
    addField() {}
    addFields() {}
    addSegments() {}
    enableCount() {}
    enableSearch() {}
  };

export const BaseCollection = createBaseCollection();
