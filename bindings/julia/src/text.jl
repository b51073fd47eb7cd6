# Julia's expressions as the library's text. Nothing is evaluated, so names keep no meaning.

const RELATIONS = Dict(:(==) => "=", :~ => "=", :(!=) => "!=", :≠ => "!=")
const OPERATORS = Dict(:+ => " + ", :- => " - ", :* => "*", :/ => "/", :// => "/", :^ => "^")
const BIG_LITERALS = Symbol.(["@int128_str", "@big_str"])

refuse(e, cause) = throw(ThomasError(:invalid, "$e $cause"))

text(e) = sprint(write_text, e)
text(e::AbstractString) = String(e)
commas(items) = join(map(text, collect(items)), ", ")
assignments(pairs) = join(("$(text(name)) = $(text(value))" for (name, value) in pairs), ", ")

write_text(::IO, e) = refuse(e, "is no polynomial expression")
write_text(::IO, x::AbstractFloat) = refuse(x, "is inexact; write it as a fraction of integers")
write_text(io::IO, n::Integer) = n < 0 ? print(io, '(', n, ')') : print(io, BigInt(n))
write_text(io::IO, r::Rational) = print(io, '(', numerator(r), '/', denominator(r), ')')
write_text(io::IO, z::Complex) = write_text(io, :($(real(z)) + $(imag(z)) * im))
write_text(io::IO, name::Symbol) = print(io, name == :im ? "sqrt(-1)" : name)

"Some packages put the function itself, and not its name, into a call."
head_name(head) = head isa Function ? nameof(head) : head isa GlobalRef ? head.name : head
is_call(e, names...) = Meta.isexpr(e, :call) && head_name(e.args[1]) in names

function write_joined(io::IO, opening, items, separator, closing)
    print(io, opening)
    for (i, item) in enumerate(items)
        i > 1 && print(io, separator)
        write_text(io, item)
    end
    print(io, closing)
end

"The parser nests `a - b + c - d` to the left, as deeply as the sum is long."
function write_sum(io::IO, e::Expr)
    tails = Expr[]
    while is_call(e, :+, :-) && length(e.args) > 2
        push!(tails, e)
        e = e.args[2]
    end
    print(io, '(')
    write_text(io, e)
    for tail in Iterators.reverse(tails)
        sign = OPERATORS[head_name(tail.args[1])]
        write_joined(io, sign, tail.args[3:end], sign, "")
    end
    print(io, ')')
end

function write_text(io::IO, e::Expr)
    isempty(e.args) && refuse(e, "is no polynomial expression")
    head, rest = head_name(e.args[1]), e.args[2:end]
    if e.head == :macrocall && head in BIG_LITERALS
        print(io, replace(e.args[end], "_" => ""))
    elseif e.head == :block && count(part -> !(part isa LineNumberNode), e.args) == 1
        write_text(io, e.args[end])
    elseif e.head == :(=)
        write_joined(io, "", e.args, " = ", "")
    elseif e.head == Symbol("'")
        write_joined(io, "", e.args, "", "'")
    elseif e.head == :ref && head isa Symbol
        write_joined(io, "$head[", rest, ",", "]")
    elseif e.head != :call
        refuse(e, "is no polynomial expression")
    elseif is_call(head, :Differential)
        write_joined(io, "diff(", [rest; head.args[2:end]], ", ", ")")
    elseif haskey(RELATIONS, head)
        write_joined(io, "", rest, " $(RELATIONS[head]) ", "")
    elseif head in (:+, :-) && length(rest) > 1
        write_sum(io, e)
    elseif haskey(OPERATORS, head)
        write_joined(io, head == :- ? "(-" : "(", rest, OPERATORS[head], ")")
    elseif head isa Symbol && Base.isidentifier(head)
        write_joined(io, "$head(", rest, ", ", ")")
    else
        refuse(e, "is no polynomial expression, equation or inequation")
    end
end
