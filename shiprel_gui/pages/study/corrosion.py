"""The page of a corrosion study."""

from shiprel_core.studies.inputs import Input
from shiprel_gui.model.binding import Binding
from shiprel_gui.pages.study.base import DesignStudyPage
from shiprel_gui.widgets.basics import label
from shiprel_gui.widgets.ticks import Ticks


class Page(DesignStudyPage):
    def __init__(self, binding: Binding) -> None:
        super().__init__(binding, ("years", "coating_life", "rate", "index", "target_beta", "note"))
        self._wasting = Ticks(binding, ("wasting",), "Inputs that waste")
        hint = "With none ticked, all steel of a panel or a pillar wastes. Those ticked shrink by the loss."
        self.add_tab("Corrosion", self.head, self.plotted)
        self.add_tab("What wastes", label(hint, "muted", wrap=True), self._wasting)
        self.finish()

    def offer(self, inputs: dict[str, Input], metrics: tuple[str, ...]) -> None:
        super().offer(inputs, metrics)
        sizes = (each for each in inputs.values() if each.spec.unit in ("mm", "") and not each.spec.sizes)
        self._wasting.offer([(each.key, each.title) for each in sizes if not each.key.startswith("uncertainty.")])
