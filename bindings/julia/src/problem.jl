# The forms in which a problem can be given.

const RUN_KEYWORDS = (:progress, :checkpoint, :checkpoint_interval)

"The system that the arguments of `decompose` describe, and the keywords that are options."
function problem(arguments...; reorder = false, keywords...)
    limits = [pair for pair in keywords if haskey(SETTERS, pair.first)]
    options = [pair for pair in keywords if pair.first in (keys(SETTERS)..., RUN_KEYWORDS...)]
    others = [pair for pair in keywords if !(pair.first in first.(options))]
    input = read_system(arguments...; others...)
    reorder || return input, options
    system = interruptibly(C.system_suggest_ranking, input.handle; limits...)
    part(input, system, C.system_ranking), options
end

function read_system(conditions::AbstractVector, unknowns::AbstractVector; inequations = [],
                     declarations...)
    isempty(unknowns) && throw(ThomasError(:invalid, "there are no unknowns"))
    lines = [map(relation, conditions); ["$(text(p)) != 0" for p in inequations]]
    # The relations are read with the header, so that exp(x) and the like need no declaration.
    system = C.system_parse(header(unknowns; declarations...) * join(lines, '\n'))
    Result(system, Ranking(C.system_ranking(system), applied(unknowns; declarations...)), true)
end

function read_system(conditions::AbstractVector, r::Ranking; inequations = [], others...)
    foreach(refuse_option, keys(others))
    system = C.system_new(r.handle)
    for p in conditions
        p isa Polynomial ? C.system_add_equation(system, p.handle) :
        C.system_add_relations(system, relation(p))
    end
    for p in inequations
        p isa Polynomial ? C.system_add_inequation(system, p.handle) :
        C.system_add_relations(system, "$(text(p)) != 0")
    end
    Result(system, r, !any(p -> p isa Polynomial, [conditions; inequations]))
end

function read_system(polynomials::AbstractVector{Polynomial}; inequations = Polynomial[], others...)
    all = [polynomials; inequations]
    isempty(all) && throw(ThomasError(:invalid, "without polynomials, give the ranking too"))
    read_system(polynomials, ranking(all[1]); inequations = inequations, others...)
end

function read_system(file::AbstractString; others...)
    foreach(refuse_option, keys(others))
    system = C.system_parse(file)
    notes = C.system_notes(system)
    isempty(notes) || @info notes
    Result(system, Ranking(C.system_ranking(system)), true)
end

relation(condition) = text(condition)
relation(condition::Bool) = refuse(condition, "is no condition; quote it, or pass the difference")
