import { withoutContour, withoutCorner } from '../../../engine/vision/model/edit';
import { editModel } from '../store';
import { select, useView } from '../view';

/** Removes a dimension, a corner, or the contour that holds the selection. */
export function removeSelection(): void {
  const { selection } = useView.getState();
  if (selection?.kind === 'constraint')
    editModel(`deleting ${selection.id}`, (model) => ({
      ...model,
      constraints: model.constraints.filter(({ id }) => id !== selection.id),
    }));
  else if (selection?.kind === 'shapes')
    editModel(
      `deleting ${selection.ids[0]}`,
      (model) => withoutCorner(model, selection.ids[0]) ?? withoutContour(model, selection.ids[0]),
    );
  else return;
  select(null);
}
