"""RegPOCL as an engine of unified-planning.

A problem goes to PDDL (translation), through the regpocl program (command), and comes back as one
of the library's plans (plans, schedule). The module engine joins these. The translation is built
up from syntax, vocabulary, formulas, effects, costs and operators, and relaxation shares them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from unified_planning.environment import Environment


def register(environment: Environment | None = None) -> None:
    """Add the engines to an environment, by default the global one."""
    from unified_planning.environment import get_environment

    factory = get_environment(environment).factory
    for name, engine in {"regpocl": "RegPOCL", "regpocl-opt": "RegPOCLOptimal"}.items():
        if name not in factory.engines:
            factory.add_engine(name, "up_regpocl.engine", engine)
