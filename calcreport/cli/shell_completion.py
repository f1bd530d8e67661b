"""Shell completion for arguments that are neither files nor fixed choices."""

import click


def calc_types(ctx: click.Context, param: click.Parameter, typed: str) -> list[str]:
    from calcreport.methods.registry import all_methods

    return sorted({method.type for method in all_methods() if method.type.startswith(typed)})


def method_names(ctx: click.Context, param: click.Parameter, typed: str) -> list[str]:
    """Complete a method name, limited to the calc type if the command line already has one."""
    from calcreport.methods.registry import all_methods

    # While an option waits for its value, click leaves the arguments before it unparsed.
    given = {ctx.params.get("calc_type"), *ctx.args}
    offered = [method for method in all_methods() if method.type in given] or all_methods()
    return sorted({method.name for method in offered if method.name.startswith(typed)})
